import { onPicture } from '../../src/geometry/lens';
import { clamp, multiply, setVec, vec, vecAt } from '../../src/geometry/vector';
import { connectedParts, degree, indices, type Graph } from '../graph/graph';
import { embed } from '../graph/stress';
import { LIMITS } from '../modes';
import { boundsOf, gather, recenter, scatter, total, translate } from '../space/boxes';
import { separate } from '../space/settle';
import type { Planner } from './types';

/** The share of the third axis that outlasts each pass of the embedding: enough for depth, too little to hide in. */
const DEPTH = 0.7;
/** A drawing covers at least this many times its cells' area, or removing overlaps would undo its shape. */
const LOOSENESS = 1.5;

/** Depth runs along the slanting line of sight, which can bring two nodes this much nearer than they look. */
const SLANT = 1.06;

/**
 * A crowd keeps more of its third axis, and more room: twice its cells' area in the ellipse where most of it is. With
 * less of either, a hub's neighbours find no place near it.
 */
const CROWD = { depth: 0.8, looseness: 2 };

/** By itself it would open as an overview. */
const isCrowd = ({ count, edges }: Graph): boolean =>
  count > LIMITS.few && count + edges.length > LIMITS.tangle;

/** An embedding's longest axis is x, so for a tall frame x and y change places. */
const turnedFor = (aspect: number, lying: Float64Array): Float64Array =>
  aspect < 1 ? lying.map((_, slot) => lying[slot + [1, -1, 0][slot % 3]]) : lying;

/** By how much to widen and to flatten a drawing of this shape, to bring it nearer to the frame's. */
const stretchFor = (aspect: number, own: number): number =>
  Math.sqrt(clamp(aspect / own, aspect > 1 ? 1 : 0.5, 2));

function planFew(graph: Graph, cells: Float64Array, aspect: number, seed: number): Float64Array {
  const shape = turnedFor(aspect, embed(graph, seed, DEPTH));
  const { x, y, z } = boundsOf(shape).extent;
  const area = total(cells, [0, 1]);
  const side = Math.sqrt(Math.max(area / graph.count, (LOOSENESS * area) / ((x + 1) * (y + 1))));
  const stretch = stretchFor(aspect, (x + 1) / (y + 1));
  const scales = [side * stretch, side / stretch, (side * Math.min(x, y)) / Math.max(2 * z, 1)];
  const points = shape.map((value, slot) => value * scales[slot % 3]);
  separate(points, cells);
  return points;
}

/** A few far nodes set a crowd's bounds, so it is sized by how far the rest spread. It keeps its true depths. */
function planCrowd(graph: Graph, cells: Float64Array, aspect: number, seed: number): Float64Array {
  const points = turnedFor(aspect, embed(graph, seed, CROWD.depth));
  const nodes = indices(graph.count);
  // Twice the standard deviation, which is the radius of an even disc. A chain is still one node wide.
  const [x, y] = [0, 1].map((axis) =>
    Math.max(
      0.5,
      2 * Math.sqrt(nodes.reduce((sum, node) => sum + points[3 * node + axis] ** 2, 0) / graph.count),
    ),
  );
  const area = total(cells, [0, 1]);
  const side = Math.sqrt(Math.max(area / graph.count, (CROWD.looseness * area) / (Math.PI * x * y)));
  const stretch = stretchFor(aspect, x / y);
  for (const node of nodes) {
    const point = multiply(vecAt(points, node), vec(side * stretch, side / stretch, side));
    setVec(points, node, vec(...onPicture(point), point.z));
  }
  // Whoever comes last is pushed furthest, and a hub would take all of its lines along.
  const weights = nodes.map((node) => cells[3 * node] * cells[3 * node + 1] * degree(graph, node));
  separate(
    points,
    cells,
    nodes.sort((a, b) => weights[b] - weights[a]),
  );
  return points;
}

/** Sets boxes in rows of about this length, in their order. */
function shelve(sizes: Float64Array, length: number): Float64Array {
  const places = new Float64Array(sizes.length);
  let [left, top, height] = [0, 0, 0];
  for (let index = 0; 3 * index < sizes.length; index++) {
    const { x, y } = vecAt(sizes, index);
    if (left > 0 && left + x / 2 > length) [left, top, height] = [0, top - height, 0];
    setVec(places, index, vec(left + x / 2, top - y / 2, 0));
    [left, height] = [left + x, Math.max(height, y)];
  }
  return places;
}

/** Distances that follow the number of connections between nodes. Separate parts stand in rows, the biggest first. */
export const planForces: Planner = ({ graph, kinds, cells: bare, aspect, seed }) => {
  const cells = bare.map((side) => SLANT * side);
  const linked = connectedParts(graph).sort((a, b) => b.nodes.length - a.nodes.length);
  const loose = indices(graph.count).filter((node) => degree(graph, node) === 0);
  const parts = [
    ...linked.map(({ nodes, graph: own }) => ({
      nodes,
      points: (isCrowd(own) ? planCrowd : planFew)(own, gather(cells, nodes), aspect, seed),
    })),
    ...loose
      .sort((a, b) => kinds[a] - kinds[b])
      .map((node) => ({ nodes: [node], points: new Float64Array(3) })),
  ];
  const extents = new Float64Array(3 * parts.length);
  parts.forEach(({ nodes, points }, index) => setVec(extents, index, recenter(points, gather(cells, nodes))));
  const places = shelve(extents, Math.max(extents[0], Math.sqrt(aspect * total(extents, [0, 1]))));
  const positions = new Float64Array(cells.length);
  parts.forEach(({ nodes, points }, index) => {
    translate(points, vecAt(places, index));
    scatter(points, nodes, positions);
  });
  return positions;
};
