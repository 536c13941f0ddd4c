import { FLAT_LIMIT, type Planner } from './arrangement';
import { indices, type Graph } from './graph/graph';
import { byKind, embedGroup } from './parts';
import { sortRange } from './space/bisect';
import { AXES } from './space/vector';

const SWAP_PASSES = 6;
/** Columns for each row of a flat grid, at the least. Names make its cells wider than they are high. */
const FLAT_SHAPE = 0.7;

/** Cells are numbered along x, then down y, then back along z. */
class Lattice {
  readonly sides: number[];
  /** x, y, z of each cell, in cells. */
  readonly cells: Float64Array;

  constructor(count: number) {
    const flat = count <= FLAT_LIMIT;
    const deep = flat ? 1 : Math.round(Math.cbrt(count) * 0.62);
    const wide = Math.ceil(Math.sqrt((count / deep) * (flat ? FLAT_SHAPE : 1.5)));
    this.sides = [wide, Math.ceil(count / deep / wide), deep];
    const steps = [1, wide, wide * this.sides[1]];
    this.cells = new Float64Array(3 * count).map(
      (_, slot) => Math.floor(Math.floor(slot / 3) / steps[slot % 3]) % this.sides[slot % 3],
    );
  }

  stepsBetween(one: number, other: number): number {
    const { cells } = this;
    const [a, b] = [3 * one, 3 * other];
    return (
      Math.abs(cells[a] - cells[b]) +
      Math.abs(cells[a + 1] - cells[b + 1]) +
      Math.abs(cells[a + 2] - cells[b + 2])
    );
  }
}

/** Gives each point a cell, by halving the cells and the points alike until one of each is left. */
function assignCells(points: Float64Array, { cells }: Lattice): Int32Array {
  const count = points.length / 3;
  const [nodes, free] = [indices(count), indices(count)];
  const downwards = points.map((value, slot) => (slot % 3 === 0 ? value : -value));
  const pending = [[0, count]];
  for (let range = pending.pop(); range; range = pending.pop()) {
    const [start, end] = range;
    if (end - start < 2) continue;
    const [low, high] = [
      [Infinity, Infinity, Infinity],
      [0, 0, 0],
    ];
    for (let index = start; index < end; index++) {
      for (const axis of AXES) {
        low[axis] = Math.min(low[axis], cells[3 * free[index] + axis]);
        high[axis] = Math.max(high[axis], cells[3 * free[index] + axis]);
      }
    }
    const spans = AXES.map((axis) => high[axis] - low[axis]);
    const axis = spans.indexOf(Math.max(...spans));
    sortRange(free, start, end, cells, axis);
    sortRange(nodes, start, end, downwards, axis);
    let cut = start;
    while (2 * cells[3 * free[cut] + axis] < low[axis] + high[axis]) cut++;
    pending.push([start, cut], [cut, end]);
  }
  const cellOf = new Int32Array(count);
  nodes.forEach((node, index) => (cellOf[node] = free[index]));
  return cellOf;
}

/** Swaps nodes while that shortens their edges: any two in a flat grid, those side by side in a lattice. */
function shorten({ count, start, neighbours }: Graph, lattice: Lattice, cellOf: Int32Array): void {
  const nodeIn = new Int32Array(count);
  cellOf.forEach((cell, node) => (nodeIn[cell] = node));
  const gain = (node: number, to: number): number => {
    let sum = 0;
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = cellOf[neighbours[slot]];
      if (other !== to) sum += lattice.stepsBetween(cellOf[node], other) - lattice.stepsBetween(to, other);
    }
    return sum;
  };
  const [wide, high, deep] = lattice.sides;
  const offsets = deep === 1 ? indices(count).slice(1) : [1, wide, wide * high];
  for (let pass = 0, gained = true; gained && pass < SWAP_PASSES; pass++) {
    gained = false;
    for (let cell = 0; cell < count; cell++) {
      for (const offset of offsets) {
        const other = cell + offset;
        if (other >= count || gain(nodeIn[cell], other) + gain(nodeIn[other], cell) <= 0) continue;
        [nodeIn[cell], nodeIn[other]] = [nodeIn[other], nodeIn[cell]];
        cellOf[nodeIn[cell]] = cell;
        cellOf[nodeIn[other]] = other;
        gained = true;
      }
    }
  }
}

/** Related nodes side by side in an upright grid, or in a lattice when they are many. */
export const planGrid: Planner = (group, { seed }) => {
  const { graph } = group;
  const lattice = new Lattice(graph.count);
  let cellOf: Int32Array = new Int32Array(graph.count);
  if (graph.edges.length === 0) {
    byKind(indices(graph.count), group.kinds).forEach((node, cell) => (cellOf[node] = cell));
  } else {
    cellOf = assignCells(embedGroup(group, seed, lattice.sides[2] > 1 ? 1 : 0), lattice);
    shorten(graph, lattice, cellOf);
  }

  const labelLength = graph.edges.reduce((most, edge) => Math.max(most, edge.labelLength), 0);

  return ({ cells }, room) => {
    const labels = [...room.label(labelLength), 0];
    const positions = new Float64Array(cells.length);
    for (const axis of AXES) {
      const slabOf = (node: number): number => lattice.cells[3 * cellOf[node] + axis];
      const widths = new Float64Array(lattice.sides[axis]);
      cellOf.forEach(
        (_, node) => (widths[slabOf(node)] = Math.max(widths[slabOf(node)], cells[3 * node + axis])),
      );
      // An even pitch looks best, unless one big box would push all the others apart.
      const widest = widths.reduce((a, b) => Math.max(a, b));
      if (widest * widths.length < 1.3 * widths.reduce((a, b) => a + b)) widths.fill(widest);
      let edge = 0;
      const middles = widths.map((width) => (edge += width + 0.6 * labels[axis]) - width / 2);
      cellOf.forEach(
        (_, node) => (positions[3 * node + axis] = (axis === 0 ? 1 : -1) * middles[slabOf(node)]),
      );
    }
    return positions;
  };
};
