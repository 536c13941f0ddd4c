import { FLAT_LIMIT, type Arrange, type Group } from '../arrangement';
import { indices } from '../graph/graph';
import { assignRanks } from '../hierarchical/ranks';
import { looseBlock } from '../parts';
import { boundsOf, gather, largest, scatter, total } from '../space/boxes';
import { AXES, setVec } from '../space/vector';
import type { Shape, Vec3 } from '../types';
import { innermost } from './lattice';

/** So few members stand side by side even in a big diagram. */
const ALWAYS_FLAT = 4;
/** Members of mixed sizes pack loosely in depth and hide each other, so this many of them stay flat too. */
const MOST_MIXED_FLAT = 32;

/** Lattices already worked out: a big diagram has thousands of containers, but few different ones. */
export type Lattices = Map<Shape, Map<string, Vec3[]>>;

/** Fills a solid from its middle outwards, for members with few connections among them or none. */
export function planFill(group: Group, shape: Shape, named: boolean, lattices: Lattices): Arrange {
  const { graph, kinds, pulls } = group;
  const ranks = graph.edges.length > 0 ? assignRanks(graph, [], 0) : kinds.map(() => 0);
  const order = indices(graph.count).sort(
    (a, b) => ranks[a] - ranks[b] || (pulls[a] || 0) - (pulls[b] || 0) || kinds[a] - kinds[b],
  );
  const flat = graph.count <= (named ? FLAT_LIMIT : ALWAYS_FLAT);

  return ({ cells }, room) => {
    const positions = new Float64Array(cells.length);
    if (graph.count === 1) return positions;
    const side = (node: number): number =>
      Math.max(cells[3 * node + 1], cells[3 * node + 2], flat ? 0 : cells[3 * node]);
    const usual = 1.5 * order.reduce((least, node) => Math.min(least, side(node)), Infinity);
    const small = order.filter((node) => side(node) <= usual);
    const big = order.filter((node) => side(node) > usual).sort((a, b) => side(b) - side(a));
    const [smallCells, bigCells] = [gather(cells, small), gather(cells, big)];
    const pitch = largest(smallCells);
    const square = { ...room, height: room.width };
    const core = big.length > 0 ? looseBlock(bigCells, square, flat) : bigCells;
    const hole = boundsOf(core, bigCells).extent;
    if (pitch.x > 4 * pitch.y || Math.max(hole.x, hole.y, hole.z) ** 3 > 8 * total(smallCells, AXES)) {
      const all = [...big, ...small];
      scatter(looseBlock(gather(cells, all), square, flat || all.length <= MOST_MIXED_FLAT), all, positions);
      return positions;
    }
    scatter(core, big, positions);
    const known = lattices.get(shape) ?? new Map<string, Vec3[]>();
    const key = [small.length, flat, pitch.x, pitch.y, pitch.z, hole.x, hole.y, hole.z].join();
    const points = known.get(key) ?? innermost(shape, small.length, { pitch, hole, flat });
    lattices.set(shape, known.set(key, points));
    small.forEach((node, index) => setVec(positions, node, points[index]));
    return positions;
  };
}
