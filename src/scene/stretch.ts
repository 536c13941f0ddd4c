import { boxAround } from '../geometry/box';
import { add, lerp, multiply, subtract, vec, type Vec3 } from '../geometry/vector';
import { outermostFirst } from './nesting';
import type { Scene, SceneNode } from './types';

/** Only a box looks right when it is pulled out of shape. */
const isElastic = ({ enclosure, geometry }: SceneNode): boolean => enclosure && geometry === 'cube';

/** The scene with its gaps and boxes widened by `across` and heightened by `up`. Solids keep their shapes. */
export function stretched(scene: Scene, across: number, up: number): Scene {
  if (across === 1 && up === 1) return scene;
  const { center } = scene.bounds;
  const pull = (point: Vec3): Vec3 => multiply(subtract(point, center), vec(across - 1, up - 1, 0));
  // What a rigid container holds moves with it.
  const rigidShifts = new Map<number, Vec3>();
  const nodes = [...scene.nodes];
  for (const index of outermostFirst(scene.nodes)) {
    const node = scene.nodes[index];
    const shift = rigidShifts.get(node.parent) ?? pull(node.position);
    const isRigid = rigidShifts.has(node.parent) || !isElastic(node);
    if (isRigid) rigidShifts.set(index, shift);
    nodes[index] = {
      ...node,
      position: add(node.position, shift),
      size: isRigid ? node.size : multiply(node.size, vec(across, up, 1)),
    };
  }
  const connections = scene.connections.map((line) => {
    const last = line.points.length - 1;
    // An end stays on its node, and the route makes up the difference little by little.
    const slip = (node: number, end: Vec3): Vec3 => subtract(rigidShifts.get(node) ?? pull(end), pull(end));
    const [first, final] = [slip(line.source, line.points[0]), slip(line.target, line.points[last])];
    return {
      ...line,
      points: line.points.map((point, index) =>
        add(add(point, pull(point)), lerp(first, final, index / last)),
      ),
    };
  });
  const bounds = boxAround([scene.bounds.min, scene.bounds.max].map((corner) => add(corner, pull(corner))));
  return { ...scene, nodes, connections, bounds };
}
