// A run of layers, drawn one after the other.
import { BLOCK_GAP, HEAD_ROOM } from '../spacing';
import type { Cell } from './cells';
import { lowerEnd, placeAcross, upperEnd, type Wire } from './coordinates';
import { assignLanes, doglegsOf } from './lanes';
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
    Math.min(...cells.map((cell) => (cell.isSolid ? reachOf(cell, way) - cell.body.along / 2 : Infinity)));
  return Math.max(share * gap, gap - margin(upper, 1) - margin(lower, -1));
}

/** Sets the layer's rows from `top` on, and returns where they end. */
function placeAlong(layer: Layer, top: number, gap: number, isRigid: boolean): number {
  let along = top;
  for (let row = 0; row < layer.rows; row++) {
    const cells = layer.cells.filter((cell) => layer.rowOf.get(cell) === row);
    const isInLine = ({ vertex }: Cell): boolean => !vertex.inner || isRigid;
    const [lead, tail] = [-1, 1].map((way) =>
      Math.max(0, ...cells.filter(isInLine).map((cell) => reachOf(cell, way))),
    );
    const thickness = Math.max(lead + tail, ...cells.map((cell) => cell.thickness));
    if (row > 0) along += rowGap(layer, layer, gap, BLOCK_GAP.across);
    // Containers side by side look tidiest with their headings in line.
    for (const cell of cells)
      cell.at.along = along + (isInLine(cell) ? thickness + lead - tail : cell.thickness) / 2;
    along += thickness;
  }
  return along;
}

/** Places the cells of these layers. */
export function drawStrip(
  layers: readonly Layer[],
  cellOf: ReadonlyMap<Vertex, Cell>,
  gap: number,
  isRigid: boolean,
): Strip {
  const channels = layers
    .slice(0, -1)
    .map(({ cells }) =>
      cells.flatMap((upper) =>
        upper.vertex.outs.map((port): Wire => ({ upper, lower: cellOf.get(port.opposite.vertex)!, port })),
      ),
    );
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
    const [above, below] = [layers[index], layers[index + 1]];
    for (const { upper, lower, port } of wires) {
      if (upper.exits.has(port))
        lower.at = { across: upper.at.across, along: upper.at.along + upper.exits.get(port)! };
    }
    const runs = wires
      .filter(({ upper, port }) => !upper.exits.has(port))
      .map((wire) => ({
        wire,
        upper: upperEnd(wire),
        lower: wire.lower.vertex.side * Infinity || lowerEnd(wire),
      }))
      .filter(
        ({ wire, upper, lower }) =>
          (!wire.port.hop.guide || wire.lower.vertex.side !== 0) && Math.abs(upper - lower) > 1e-6,
      );
    const lanes = assignLanes(runs);
    const doglegs = doglegsOf(runs, lanes);
    const extra = Number(doglegs.some((aside) => aside !== undefined));
    const count = Math.max(-1, ...lanes) + 1 + extra;
    const [before, after] = [above, below].map((layer) => (hasBoxes(layer) ? HEAD_ROOM : LANE_MARGIN));
    const isAtWall = hasGatesOnly(above) || hasGatesOnly(below);
    let depth =
      count > 0 ? before + (count - 1) * LANE_PITCH + after : isAtWall ? 0 : Math.max(before, after);
    if (lastBoxes && hasBoxes(below))
      depth = Math.max(depth, lastBoxes.along + rowGap(lastBoxes.layer, below, gap, BLOCK_GAP.along) - along);
    const first = along + before + (depth - before - after - (count - 1) * LANE_PITCH) / 2;
    runs.forEach(({ wire, upper, lower }, run) => {
      const lane = first + (lanes[run] + extra) * LANE_PITCH;
      const aside = doglegs[run];
      const dogleg = aside === undefined ? [] : [upper, aside].map((across) => ({ across, along: first }));
      if (wire.lower.vertex.side !== 0) wire.lower.at = { across: upper, along: lane };
      corners.set(wire.port.hop, [
        ...dogleg,
        ...[aside ?? upper, lower].filter(Number.isFinite).map((across) => ({ across, along: lane })),
      ]);
    });
    along = placeAlong(below, along + depth, gap, isRigid);
    if (hasBoxes(below)) lastBoxes = { layer: below, along };
  });
  return { breadth, length: along, corners };
}
