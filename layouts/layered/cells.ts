// The room that each vertex takes in its layer, and where its ports are.
import { vec, type Vec3 } from '../../src/geometry/vector';
import { inFrame } from './frame';
import type { Frame, Point, Port, Vertex } from './types';

export interface Cell {
  vertex: Vertex;
  /** How far it reaches across from its centre, to each side. */
  low: number;
  high: number;
  /** Along. */
  thickness: number;
  /** How far its centre is past the middle of that. */
  lag: number;
  /** Across from its centre, for each port. */
  offsets: Map<Port, number>;
  /** How far from its centre a port may slide to straighten its line, and how close to another. */
  span: number;
  pitch: number;
  /** Ports that cannot. */
  fixed: Set<Port>;
  /** The sides, -1 and 1, that one line may still turn into, which saves it a bend. */
  tips: Set<number>;
  /** The ports whose lines do. */
  turned: Set<Port>;
  /** It is a solid, which keeps a whole gap from the next. */
  isSolid: boolean;
  size: Vec3;
  /** That size, across and along. */
  body: Point;
  /** The ports whose lines go straight to a side wall, and where along its side they leave. */
  exits: Map<Port, number>;
  /** From its centre to the middle of a name beside it. */
  name?: Vec3;
  /** Across from its centre to the far side of its loop. */
  loop?: number;
  at: Point;
}

/** Between ports: what looks best, what keeps heads apart, and the least on a shape that cannot grow. */
export const PITCH = { most: 0.8, heads: 0.36, least: 0.24 };

export function emptyCell(vertex: Vertex, { across, along }: Point): Cell {
  return {
    vertex,
    low: across / 2,
    high: across / 2,
    thickness: along,
    lag: 0,
    offsets: new Map(),
    span: 0,
    pitch: PITCH.heads,
    fixed: new Set(),
    tips: new Set(),
    turned: new Set(),
    isSolid: false,
    size: vec(0, 0, 0),
    body: { across, along },
    exits: new Map(),
    name: undefined,
    at: { across: 0, along: 0 },
  };
}

/** A dummy or a gate has one line through it, and a turn has one in and one out on either side of its label. */
export function lineCell(vertex: Vertex, frame: Frame): Cell {
  const label = vertex.label ? inFrame(frame, vertex.label) : { across: 0, along: 0 };
  const half = vertex.kind === 'turn' ? label.across / 2 + PITCH.heads : 0;
  const cell = emptyCell(vertex, { ...label, across: Math.max(label.across, 2 * half) });
  vertex.ins.forEach((port, index) => cell.offsets.set(port, index === 0 ? -half : half));
  for (const port of vertex.outs) cell.offsets.set(port, 0);
  return cell;
}
