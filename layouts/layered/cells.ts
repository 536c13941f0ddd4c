// The room that each vertex takes in its layer, and where its ports are.
import { vec, type Vec3 } from '../../src/geometry/vector';
import { inFrame } from './frame';
import type { Frame, Point, Port, Vertex } from './types';

/** A port on a cell. */
export interface Dock {
  port: Port;
  /** Across from the cell's centre. NaN until it has a place. */
  offset: number;
  /** It cannot slide. */
  isFixed: boolean;
  /** Its line turns into a tip. */
  isTurned: boolean;
  /** If its line goes straight to a side wall, where along the cell's side it leaves. */
  exit: number | undefined;
}

export interface Cell {
  vertex: Vertex;
  /** How far it reaches across from its centre, to each side. */
  low: number;
  high: number;
  /** Along. */
  thickness: number;
  /** How far its centre is past the middle of that. */
  lag: number;
  /** As the vertex's. */
  ins: Dock[];
  outs: Dock[];
  /** How far from its centre a port may slide to straighten its line, and how close to another. */
  span: number;
  pitch: number;
  /** The sides, -1 and 1, that one line may still turn into, which saves it a bend. */
  tips: readonly number[];
  /** It is a solid, which keeps a whole gap from the next. */
  isSolid: boolean;
  size: Vec3;
  /** That size, across and along. */
  body: Point;
  /** From its centre to the middle of a name beside it. */
  name?: Vec3;
  /** Across from its centre to the far side of its loop. */
  loop?: number;
  /** The cells whose centres are to stand just so far across from its own. */
  plumbs?: { other: Cell; apart: number }[];
  at: Point;
  /** In its layer. */
  row: number;
  /** Its number in the search for places across. */
  variable: number;
}

/** Between ports: what looks best, what keeps heads apart, and the least on a shape that cannot grow. */
export const PITCH = { most: 0.8, heads: 0.36, least: 0.24 };

const NO_TIPS: Cell['tips'] = [];
const NO_SIZE = vec(0, 0, 0);

const newDock = (port: Port): Dock => ({
  port,
  offset: NaN,
  isFixed: false,
  isTurned: false,
  exit: undefined,
});

export const dockOf = ({ ins, outs }: Cell, port: Port): Dock =>
  (port === port.hop.upper ? outs : ins)[port.seat];

export function takeTip(cell: Cell, way: number): void {
  cell.tips = cell.tips.filter((tip) => tip !== way);
}

export function emptyCell(vertex: Vertex, { across, along }: Point): Cell {
  return {
    vertex,
    low: across / 2,
    high: across / 2,
    thickness: along,
    lag: 0,
    ins: vertex.ins.map(newDock),
    outs: vertex.outs.map(newDock),
    span: 0,
    pitch: PITCH.heads,
    tips: NO_TIPS,
    isSolid: false,
    size: NO_SIZE,
    body: { across, along },
    name: undefined,
    loop: undefined,
    plumbs: undefined,
    at: { across: 0, along: 0 },
    row: 0,
    variable: 0,
  };
}

/** A dummy or a gate has one line through it, and a turn has one in and one out on either side of its label. */
export function lineCell(vertex: Vertex, frame: Frame): Cell {
  const label = vertex.label ? inFrame(frame, vertex.label) : { across: 0, along: 0 };
  const half = vertex.kind === 'turn' ? label.across / 2 + PITCH.heads : 0;
  const cell = emptyCell(vertex, { across: Math.max(label.across, 2 * half), along: label.along });
  for (const dock of cell.ins) dock.offset = dock.port.seat === 0 ? -half : half;
  for (const dock of cell.outs) dock.offset = 0;
  return cell;
}
