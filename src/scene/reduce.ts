import { AXES } from '../geometry/box';
import { SOLIDS, surfacePoint } from '../geometry/solids';
import { vec, type Vec3 } from '../geometry/vector';
import { mixColors } from './colors';
import { glassColor } from './look';
import { outermostFirst } from './nesting';
import type { Scene, SceneConnection, SceneNode } from './types';

export interface Reduction {
  /** The ids of the containers that are closed. */
  collapsed: ReadonlySet<string>;
  /** Node types and connection types. */
  hiddenTypes: ReadonlySet<string>;
}

function closed(node: SceneNode, members: number, scene: Scene): SceneNode {
  const side = Math.min(1.3 + 0.25 * Math.log2(1 + members), node.size.x, node.size.y);
  const label = node.label.map((line, index) =>
    index === node.label.length - 1 ? `${line} +${members}` : line,
  );
  const color = mixColors(glassColor(node.color, scene.theme), scene.theme.background, 0.15);
  return { ...node, enclosure: false, size: vec(side, side, side), label, color };
}

const isInside = ({ position, size }: SceneNode, point: Vec3): boolean =>
  AXES.every((axis) => Math.abs(point[axis] - position[axis]) <= size[axis] / 2 + 0.01);

/** The route keeps its way outside the closed containers, and runs straight to the solids that stand for them. */
function rerouted({ points }: SceneConnection, open: (SceneNode | undefined)[], ends: SceneNode[]): Vec3[] {
  const [from, to] = ends;
  const kept = points.filter((point) => !open.some((box) => box && isInside(box, point)));
  const anchor = (node: SceneNode, goal: Vec3): Vec3 =>
    surfacePoint(SOLIDS[node.geometry], node.position, node.size, goal);
  const start = open[0] ? [anchor(from, kept.at(0) ?? to.position)] : [];
  const end = open[1] ? [anchor(to, kept.at(-1) ?? from.position)] : [];
  const route = start.concat(kept, end);
  return route.length > 1 ? route : [anchor(from, to.position), anchor(to, from.position)];
}

/** The scene with containers closed and types hidden. Every index keeps its meaning. */
export function reduceScene(scene: Scene, { collapsed, hiddenTypes }: Reduction): Scene {
  if (collapsed.size === 0 && hiddenTypes.size === 0) return scene;
  // What stands for each node: itself, or the outermost closed container around it.
  const standIns = [...scene.nodes.keys()];
  const swallowed = scene.nodes.map(() => 0);
  for (const index of outermostFirst(scene.nodes)) {
    const { parent } = scene.nodes[index];
    if (parent < 0 || !collapsed.has(scene.nodes[standIns[parent]].id)) continue;
    standIns[index] = standIns[parent];
    swallowed[standIns[index]]++;
  }
  const nodes = scene.nodes.map((node, index) => {
    if (standIns[index] !== index || hiddenTypes.has(node.type)) return { ...node, hidden: true };
    return swallowed[index] > 0 ? closed(node, swallowed[index], scene) : node;
  });
  const merged = new Set<string>();
  const connections = scene.connections.map((connection) => {
    const ends = [standIns[connection.source], standIns[connection.target]];
    const [source, target] = ends;
    const isHidden = hiddenTypes.has(connection.type) || nodes[source].hidden || nodes[target].hidden;
    if (isHidden) return { ...connection, implied: true };
    if (connection.implied || swallowed[source] + swallowed[target] === 0) return connection;
    const key = `${source} ${target} ${connection.type}`;
    const implied = source === target || merged.has(key);
    merged.add(key);
    const open = ends.map((end) => (swallowed[end] > 0 ? scene.nodes[end] : undefined));
    const points = rerouted(connection, open, [nodes[source], nodes[target]]);
    return { ...connection, source, target, implied, points };
  });
  return { ...scene, nodes, connections };
}
