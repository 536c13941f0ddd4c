import type { Arrange, Bodies, Room } from '../arrangement';
import type { Graph } from '../graph/graph';
import { clamp } from '../space/vector';
import { orderRows } from './ordering';
import { straighten } from './straighten';
import { stackBands, type Band } from './switchback';

const MOST_LINES = 5;
/** In gaps. */
const LANE_WIDTH = 0.45;
/** The most that the distance between ranks grows to bring a drawing to the room's shape. */
const MOST_STRETCH = 1.9;
/** Seen from the side and above, a row slants. That leaves a drawing this share of the room's height. */
const SLANT = 0.72;

/**
 * Pushes a row together. One that is too long for the room is dealt out over several lines, like bricks,
 * so that each edge still finds a way in. Fills `packed` and `lines`, and returns the number of lines.
 */
function packRow(row: number[], bodies: Bodies, room: Room, packed: number[], lines: number[]): number {
  const count = bodies.cells.length / 3;
  const lane = LANE_WIDTH * room.gap;
  const cell = (slot: number): number => (slot < count ? bodies.cells[3 * slot] : lane);
  const body = (slot: number): number => (slot < count ? bodies.sizes[3 * slot] : 0);
  const nodes = row.filter((slot) => slot < count);
  const length =
    nodes.reduce((sum, node) => sum + cell(node), 0) +
    Math.min((row.length - nodes.length) * lane, room.width / 4);
  const lineCount = clamp(Math.ceil(length / room.width), 1, Math.min(MOST_LINES, nodes.length >> 1));
  const ends = new Array<number>(lineCount).fill(-Infinity);
  let dealt = 0;
  row.forEach((slot, index) => {
    const before = row[index - 1];
    const line = (lines[slot] = slot < count ? dealt++ % lineCount : 0);
    const clearance = lineCount === 1 ? cell(before) + cell(slot) : Math.max(body(before), body(slot)) + lane;
    const next = index === 0 ? 0 : packed[before] + clearance / 2;
    packed[slot] = slot < count ? Math.max(next, ends[line] + cell(slot) / 2) : next;
    if (slot < count) ends[line] = packed[slot] + cell(slot) / 2;
  });
  return lineCount;
}

/** A flat drawing with a row for each rank. With `keepLevels`, all of a rank stays at one height. */
export function planFlowchart(
  graph: Graph,
  ranks: Int32Array,
  pulls: readonly number[],
  keepLevels: boolean,
): Arrange {
  const layered = orderRows(graph, ranks, pulls);
  const nodeRows = layered.rows.map((row) => row.filter((slot) => slot < graph.count));
  const labelLengths = nodeRows.map(() => 0);
  for (const { from, to, labelLength } of graph.edges) {
    const rank = Math.min(ranks[from], ranks[to]) + 1;
    if (ranks[from] !== ranks[to]) labelLengths[rank] = Math.max(labelLengths[rank], labelLength);
  }

  return (bodies, room) => {
    const { cells } = bodies;
    const packed = layered.above.map(() => 0);
    const lines = [...packed];
    const lineCounts = layered.rows.map((row) => packRow(row, bodies, room, packed, lines));
    const across = straighten(layered, packed, room);
    const thickest = (row: number[], axis: number): number =>
      row.reduce((most, node) => Math.max(most, cells[3 * node + axis]), 1 + room.gap);
    const bands = nodeRows.map((row, rank): Band => ({
      left: row.reduce((least, node) => Math.min(least, across[node] - cells[3 * node] / 2), Infinity),
      right: row.reduce((most, node) => Math.max(most, across[node] + cells[3 * node] / 2), -Infinity),
      height: thickest(row, 1) * (keepLevels ? 1 : lineCounts[rank]),
      label: room.label(labelLengths[rank]),
      single: row.length === 1 && layered.rows[rank].length <= 2,
    }));
    const { shifts, drops, width, height } = stackBands(bands, room, !keepLevels);

    // Spare room goes between the ranks, where it steepens the edges.
    const shape = width / room.width / (height / room.height);
    const mostAir = Math.max((MOST_STRETCH - 1) * (1 + room.gap), 0.15 * width);
    const air = clamp(((SLANT * shape - 1) * height) / Math.max(1, bands.length - 1), 0, mostAir);
    const positions = new Float64Array(cells.length);
    nodeRows.forEach((row, rank) => {
      const lineStep = keepLevels
        ? [0, 2.5 * Math.max(thickest(row, 1), thickest(row, 2))]
        : [thickest(row, 1), 0];
      for (const node of row) {
        const line = lines[node] - (lineCounts[rank] - 1) / 2;
        positions[3 * node] = across[node] + shifts[rank];
        positions[3 * node + 1] = -(drops[rank] + (room.spare ? rank * air : 0) + line * lineStep[0]);
        positions[3 * node + 2] = line * lineStep[1];
      }
    });
    return positions;
  };
}
