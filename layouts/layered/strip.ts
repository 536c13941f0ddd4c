// A run of layers, drawn one after the other.
import { greatest } from '../../src/text/lists';
import { BLOCK_GAP, HEAD_ROOM } from '../spacing';
import { dockOf, type Cell } from './cells';
import { lowerEnd, placeAcross, upperEnd, type Wire } from './coordinates';
import { assignLanes, doglegsOf, type Run } from './lanes';
import { hasBoxes, type Layer } from './rows';
import { straighten, widenTurns } from './straighten';
import type { Hop, Point, Vertex } from './types';

export const LANE_PITCH = 0.3;
/** Between a lane and a label or a wall. Towards a box there is room for a head. */
const LANE_MARGIN = 0.28;

export interface Strip {
  breadth: number;
  length: number;
  /** The corners of each hop from its upper end to its lower. A straight one has none. */
  corners: Map<Hop, Point[]>;
}

const hasGatesOnly = ({ cells }: Layer): boolean => cells.every(({ vertex }) => vertex.kind === 'gate');

/** From a cell's centre to its start, -1, or to its end, 1. */
const reachOf = ({ thickness, lag }: Cell, way: number): number => thickness / 2 - way * lag;

/** Between two rows of boxes: a whole gap from solid to solid, and else `share` of one. */
function rowGap(upper: Layer, lower: Layer, gap: number, share: number): number {
  const margin = ({ cells }: Layer, way: number): number =>
    cells.reduce(
      (least, cell) => (cell.isSolid ? Math.min(least, reachOf(cell, way) - cell.body.along / 2) : least),
      Infinity,
    );
  return Math.max(share * gap, gap - margin(upper, 1) - margin(lower, -1));
}

/** Sets the layer's rows from `top` on, and returns where they end. */
function placeAlong(layer: Layer, top: number, gap: number, isRigid: boolean): number {
  const isInLine = ({ vertex }: Cell): boolean => !vertex.inner || isRigid;
  let along = top;
  for (let row = 0; row < layer.rows; row++) {
    const cells = layer.rows > 1 ? layer.cells.filter((cell) => cell.row === row) : layer.cells;
    let lead = 0;
    let tail = 0;
    let thickness = 0;
    for (const cell of cells) {
      thickness = Math.max(thickness, cell.thickness);
      if (!isInLine(cell)) continue;
      lead = Math.max(lead, reachOf(cell, -1));
      tail = Math.max(tail, reachOf(cell, 1));
    }
    thickness = Math.max(thickness, lead + tail);
    if (row > 0) along += rowGap(layer, layer, gap, BLOCK_GAP.across);
    // Containers side by side look tidiest with their headings in line.
    for (const cell of cells)
      cell.at.along = along + (isInLine(cell) ? thickness + lead - tail : cell.thickness) / 2;
    along += thickness;
  }
  return along;
}

function wiresBelow({ cells }: Layer, cellOf: ReadonlyMap<Vertex, Cell>): Wire[] {
  const wires: Wire[] = [];
  for (const upper of cells) {
    for (const from of upper.outs) {
      const lower = cellOf.get(from.port.opposite.vertex)!;
      wires.push({ upper, lower, from, to: dockOf(lower, from.port.opposite) });
    }
  }
  return wires;
}

/** The wires that travel sideways in their channel. It also sets the gates that exits lead to. */
function runsOf(wires: readonly Wire[]): (Run & { wire: Wire })[] {
  const runs = [];
  for (const wire of wires) {
    const { port, exit } = wire.from;
    if (exit !== undefined) {
      wire.lower.at = { across: wire.upper.at.across, along: wire.upper.at.along + exit };
      continue;
    }
    const { side } = wire.lower.vertex;
    const run = { wire, upper: upperEnd(wire), lower: side * Infinity || lowerEnd(wire) };
    if ((!port.hop.guide || side !== 0) && Math.abs(run.upper - run.lower) > 1e-6) runs.push(run);
  }
  return runs;
}

/** Places the cells of these layers. */
export function drawStrip(
  layers: readonly Layer[],
  cellOf: ReadonlyMap<Vertex, Cell>,
  gap: number,
  isRigid: boolean,
): Strip {
  const channels = layers.slice(0, -1).map((layer) => wiresBelow(layer, cellOf));
  const inside = channels.map((wires) => wires.filter(({ lower }) => lower.vertex.side === 0));
  const breadth = placeAcross(layers, inside, gap);
  inside.forEach((wires, index) => {
    straighten(wires, layers[index], layers[index + 1]);
    widenTurns(wires, layers[index + 1]);
  });

  const corners = new Map<Hop, Point[]>();
  let along = placeAlong(layers[0], 0, gap, isRigid);
  let lastBoxes = hasBoxes(layers[0]) ? { layer: layers[0], along } : undefined;
  channels.forEach((wires, index) => {
    const above = layers[index];
    const below = layers[index + 1];
    const runs = runsOf(wires);
    const lanes = runs.length > 0 ? assignLanes(runs) : [];
    const doglegs = runs.length > 1 ? doglegsOf(runs, lanes) : [];
    const extra = Number(doglegs.some((aside) => aside !== undefined));
    const count = greatest(lanes, (lane) => lane + 1) + extra;
    const before = hasBoxes(above) ? HEAD_ROOM : LANE_MARGIN;
    const after = hasBoxes(below) ? HEAD_ROOM : LANE_MARGIN;
    const isAtWall = hasGatesOnly(above) || hasGatesOnly(below);
    let depth =
      count > 0 ? before + (count - 1) * LANE_PITCH + after : isAtWall ? 0 : Math.max(before, after);
    if (lastBoxes && hasBoxes(below))
      depth = Math.max(depth, lastBoxes.along + rowGap(lastBoxes.layer, below, gap, BLOCK_GAP.along) - along);
    const first = along + before + (depth - before - after - (count - 1) * LANE_PITCH) / 2;
    runs.forEach(({ wire, upper, lower }, run) => {
      const lane = first + (lanes[run] + extra) * LANE_PITCH;
      const aside = extra > 0 ? doglegs[run] : undefined;
      const points = aside === undefined ? [] : [upper, aside].map((across) => ({ across, along: first }));
      points.push({ across: aside ?? upper, along: lane });
      if (wire.lower.vertex.side === 0) points.push({ across: lower, along: lane });
      else wire.lower.at = { across: upper, along: lane };
      corners.set(wire.from.port.hop, points);
    });
    along = placeAlong(below, along + depth, gap, isRigid);
    if (hasBoxes(below)) lastBoxes = { layer: below, along };
  });
  return { breadth, length: along, corners };
}
