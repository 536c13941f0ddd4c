import { MODES } from '../../../layouts/modes';
import { holderOf } from '../../../layouts/nesting/members';
import { groupByPosition, nestInGroups } from '../../../layouts/overview/groups';
import { partTreeOf } from '../../../layouts/overview/tree';
import { normalize, subtract } from '../../geometry/vector';
import { isOwn } from '../owners';
import { axesOf } from '../projection';
import type { Scene, SceneConnection } from '../types';
import { describeGroups, groupAt } from './groups';
import { sharedPrefix } from './names';
import type { Overview } from './types';

/** Where its arrow comes from, and where it points. */
export const endsOf = ({ source, target, arrowStart, arrowEnd }: SceneConnection): [number, number] =>
  arrowStart && !arrowEnd ? [target, source] : [source, target];

/** What the levels of detail need to know of a scene. Work it out once. */
export function overviewOf(scene: Scene): Overview {
  const { mode, connections, groups = [], camera } = scene;
  const facing = { ...axesOf(camera), toEye: normalize(subtract(camera.position, camera.target)) };
  const nodes = (mode === 'city' && nestInGroups(scene.nodes, groups.map(groupAt))) || [...scene.nodes];
  if (MODES[mode].isOverview) groupByPosition(nodes, facing, groupAt);
  const tree = partTreeOf(nodes, scene.nodes.length, mode, facing);
  const { root, members, order } = tree;
  const [held, depths] = [new Int32Array(root + 1), new Int32Array(root + 1)];
  for (const part of order) depths[part] = nodes[part].parent < 0 ? 0 : depths[nodes[part].parent] + 1;
  for (const part of order.toReversed())
    held[holderOf(tree, part)] +=
      held[part] +
      Number(isOwn(nodes[part]) && (members[part].length === 0 || nodes[part].type !== 'boundary'));
  const prefix = tree.isBig
    ? sharedPrefix(order.filter((part) => held[part] === 0).map((part) => nodes[part].name))
    : '';
  describeGroups(nodes, members, order, tree.firstGroup, { prefix, isTyped: scene.legend.length > 0 });

  const [tails, heads] = [new Int32Array(connections.length), new Int32Array(connections.length)];
  connections.forEach((connection, index) => {
    let [tail, head] = endsOf(connection);
    while (depths[tail] > depths[head]) tail = nodes[tail].parent;
    while (depths[head] > depths[tail]) head = nodes[head].parent;
    while (nodes[tail].parent !== nodes[head].parent) [tail, head] = [nodes[tail].parent, nodes[head].parent];
    tails[index] = tail;
    heads[index] = head;
  });
  return { ...tree, scene: { ...scene, nodes }, held, tails, heads, prefix };
}
