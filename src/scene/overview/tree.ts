import { isBig } from '../../../layouts/city/is-big';
import { zoomRootsOf } from '../../../layouts/city/zoom-levels';
import { membersOf, withMembers } from '../nesting';
import type { Scene, SceneConnection } from '../types';
import { cityNodes, describeGroups, groupByPosition } from './groups';
import { sharedPrefix } from './names';
import type { Overview } from './types';

/** Where its arrow comes from, and where it points. */
export const endsOf = ({ source, target, arrowStart, arrowEnd }: SceneConnection): [number, number] =>
  arrowStart && !arrowEnd ? [target, source] : [source, target];

/** The part that holds this one, which is `root` for the top level. */
export const holderOf = ({ scene, root }: Overview, part: number): number =>
  scene.nodes[part].parent < 0 ? root : scene.nodes[part].parent;

/** The parts around one, the outermost first, and then itself. */
export function trailOf({ scene }: Overview, part: number): number[] {
  const trail = [];
  for (let at = part; at >= 0; at = scene.nodes[at].parent) trail.push(at);
  return trail.reverse();
}

/** What the levels of detail need to know of a scene. Work it out once. */
export function overviewOf(scene: Scene): Overview {
  const { connections } = scene;
  const big = !scene.camera.upright && isBig({ boxes: scene.nodes, links: connections });
  const city = scene.camera.upright ? undefined : cityNodes(scene);
  const isCity = city !== undefined && city.length > 0;
  const nodes = city ?? [...scene.nodes];
  if (big) groupByPosition(nodes, scene);

  const [root, firstGroup] = [nodes.length, scene.nodes.length];
  const tops = [...nodes.keys()].filter((part) => nodes[part].parent < 0);
  const members = [...membersOf(nodes), tops];
  const order = withMembers(members, tops);
  const held = new Int32Array(root + 1);
  // The layout knows no types, and weighs parts by their leaves.
  const [leaves, depths] = [held.slice(), held.slice()];
  for (const part of order) depths[part] = nodes[part].parent < 0 ? 0 : depths[nodes[part].parent] + 1;
  for (const part of order.toReversed()) {
    const { parent, type } = nodes[part];
    const isLeaf = members[part].length === 0;
    held[parent < 0 ? root : parent] += held[part] + Number(isLeaf || type !== 'boundary');
    leaves[parent < 0 ? root : parent] += isLeaf ? 1 : leaves[part];
  }
  const prefix = big
    ? sharedPrefix(order.filter((part) => held[part] === 0).map((part) => nodes[part].name))
    : '';
  describeGroups(nodes, members, order, firstGroup, { prefix, isTyped: scene.legend.length > 0 });

  const [tails, heads] = [new Int32Array(connections.length), new Int32Array(connections.length)];
  connections.forEach((connection, index) => {
    let [tail, head] = endsOf(connection);
    while (depths[tail] > depths[head]) tail = nodes[tail].parent;
    while (depths[head] > depths[tail]) head = nodes[head].parent;
    while (nodes[tail].parent !== nodes[head].parent) [tail, head] = [nodes[tail].parent, nodes[head].parent];
    tails[index] = tail;
    heads[index] = head;
  });
  return {
    scene: { ...scene, nodes },
    isBig: big || isCity,
    isCity,
    firstGroup,
    root,
    tops,
    members,
    order,
    held,
    zoomRoots: zoomRootsOf(root, members, leaves),
    tails,
    heads,
    prefix,
  };
}
