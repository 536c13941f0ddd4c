// Layouts leave room for names, so in a small picture the solids would be specks. This draws them a little bigger.
import { AXES } from '../geometry/box';
import { SOLIDS } from '../geometry/solids';
import {
  add,
  distance,
  divide,
  dot,
  length,
  lerp,
  scale,
  subtract,
  vec,
  type Vec3,
} from '../geometry/vector';
import { fitScene } from './fit';
import { clamp, fontSizeFor } from './look';
import { cornersOf, projectionOf, type Viewport } from './projection';
import type { Scene, SceneNode } from './types';

/** The size that a solid of size 1 is brought towards, in heights of its name. */
const WANTED = 2.3;
const MOST = 1.7;
/** In pixels: solids stop growing before a connection is all head. */
const LEAST_LINE = 20;
/** Every pair of nodes is compared, so bigger diagrams are left as they are. */
export const MOST_ADAPTED = 150;

/** How far out a point lies, where the node's centre is 0 and its surface is 1. */
function gauge({ geometry, position, size }: SceneNode, point: Vec3): number {
  const { round, faces } = SOLIDS[geometry];
  const offset = divide(subtract(point, position), size);
  return round
    ? 2 * length(offset)
    : Math.max(...faces.map(({ normal, center }) => dot(offset, normal) / dot(center, normal)));
}

/** A solid grows by the same length whatever its size, unless it is smaller than the usual. */
function grown(node: SceneNode, factor: number): SceneNode {
  const { size, model } = node;
  const own =
    1 + (factor - 1) / Math.max(1, Math.min(size.x, size.y, size.z), Math.max(size.x, size.y, size.z) / 2);
  return { ...node, size: scale(size, own), model: model && { ...model, scale: model.scale * own } };
}

const isSolid = ({ enclosure, hidden }: SceneNode): boolean => !enclosure && !hidden;

/** Whether every solid is still inside its container, and well clear of the others. */
function hasRoom(nodes: readonly SceneNode[]): boolean {
  const solids = nodes.filter(isSolid);
  const areApart = (a: SceneNode, b: SceneNode): boolean =>
    AXES.some(
      (axis) => Math.abs(a.position[axis] - b.position[axis]) >= (a.size[axis] + b.size[axis]) / 2 + 0.8,
    );
  return solids.every(
    (node, index) =>
      (node.parent < 0 || cornersOf(node).every((corner) => gauge(nodes[node.parent], corner) <= 1)) &&
      solids.slice(0, index).every((other) => areApart(node, other)),
  );
}

/** The route from where it leaves the node. */
function trimmed(points: Vec3[], node: SceneNode): Vec3[] {
  const outside = points.findIndex((point) => gauge(node, point) > 1);
  if (!isSolid(node) || outside < 1) return points;
  let [near, far] = [points[outside - 1], points[outside]];
  for (let halving = 0; halving < 12; halving++) {
    const middle = lerp(near, far, 0.5);
    if (gauge(node, middle) > 1) far = middle;
    else near = middle;
  }
  return [near, ...points.slice(outside)];
}

/** The least distance that a connection between two solids spans. */
const shortestLine = ({ nodes, connections }: Scene): number =>
  connections
    .filter(({ source, target }) => source !== target && isSolid(nodes[source]) && isSolid(nodes[target]))
    .reduce((least, { points }) => Math.min(least, distance(points[0], points[points.length - 1])), Infinity);

/** The factor, in tenths, that suits the first view in a picture of this size. */
export function enlargementFor(scene: Scene, viewport: Viewport): number {
  if (scene.nodes.length > MOST_ADAPTED || !(viewport.width > 0 && viewport.height > 0)) return 1;
  const view = fitScene(scene, viewport);
  const pixels = projectionOf(view, viewport).project(view.target).scale;
  const wanted = (WANTED * fontSizeFor(viewport, scene.nodes.length)) / pixels;
  const allowed = 1 + shortestLine(scene) - LEAST_LINE / pixels;
  return Math.round(10 * clamp(Math.min(wanted, allowed), 1, MOST)) / 10;
}

/** A head stops short of its solid, so that it is not lost behind a corner of it. */
function withClearance(node: SceneNode, hasHead: boolean): SceneNode {
  const isSlim = node.geometry === 'tetrahedron';
  // A tetrahedron's corners jut out and its faces lie deep, so lines stop at a ball, and do not show across them.
  const share = isSlim ? (hasHead ? 0.1 : -0.3) : hasHead ? 0.24 : 0;
  const gap = share * Math.min(1.5, node.size.x, node.size.y, node.size.z);
  return { ...node, geometry: isSlim ? 'sphere' : node.geometry, size: add(node.size, vec(gap, gap, gap)) };
}

/** The scene with its solids up to `factor` times as big, as far as there is room, and its routes cut to meet them. */
export function enlargeSolids(scene: Scene, factor: number): Scene {
  if (scene.nodes.length > MOST_ADAPTED) return scene;
  let { nodes } = scene;
  for (let tried = factor; tried > 1.05 && nodes === scene.nodes; tried -= 0.1) {
    const bigger = scene.nodes.map((node) => (isSolid(node) ? grown(node, tried) : node));
    if (hasRoom(bigger)) nodes = bigger;
  }
  const connections = scene.connections.map((line) => {
    const fromSource = trimmed(line.points, withClearance(nodes[line.source], line.arrowStart));
    const fromTarget = trimmed(fromSource.toReversed(), withClearance(nodes[line.target], line.arrowEnd));
    return { ...line, points: fromTarget.reverse() };
  });
  return { ...scene, nodes, connections };
}
