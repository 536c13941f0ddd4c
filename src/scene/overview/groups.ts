// The layout's groups, as nodes of the scene.
import type { Group } from '../../../layouts/overview/groups';
import { groupBy } from '../../model/group-by';
import { NODE_COLORS } from '../../model/palette';
import type { SceneNode } from '../types';
import { ledBy, patternOf, pluralOf, withoutPrefix } from './names';

export const groupAt = ({ position, size, parent }: Group): SceneNode => ({
  id: '',
  hasMadeUpId: true,
  isGroup: true,
  name: '',
  label: [],
  texts: [],
  type: 'boundary',
  geometry: 'cube',
  position,
  size,
  color: NODE_COLORS.boundary.toLowerCase(),
  opacity: 1,
  enclosure: true,
  wireframe: false,
  parent,
  importance: 0,
  properties: {},
  flows: [],
});

/** Gives each group an id that no node has, a name that none beside it has, and the colour of its leading member. */
export function describeGroups(
  nodes: SceneNode[],
  members: number[][],
  order: number[],
  first: number,
  { prefix, isTyped }: { prefix: string; isTyped: boolean },
): void {
  const ids = new Set(nodes.map(({ id }) => id));
  const leaders = new Map<number, SceneNode>();
  const groups = order.filter((part) => part >= first);
  for (const part of groups.toReversed()) {
    const own = members[part].map((member) => leaders.get(member) ?? nodes[member]);
    const leader = own.reduce((best, next) => (next.importance > best.importance ? next : best));
    leaders.set(part, leader);
    let id = `group ${part - first + 1}`;
    while (ids.has(id)) id += "'";
    const importance = members[part].reduce((sum, member) => sum + nodes[member].importance, 0);
    const pattern =
      patternOf(own.map(({ name }) => withoutPrefix(name, prefix))) ??
      (isTyped ? pluralOf(own, leader) : undefined);
    Object.assign(
      nodes[part],
      { id, color: leader.color, importance },
      pattern ? { name: pattern } : ledBy(leader, prefix),
    );
  }
  for (const namesakes of groupBy(groups, (part) => `${nodes[part].parent} ${nodes[part].name}`).values())
    if (namesakes.length > 1)
      for (const part of namesakes) Object.assign(nodes[part], ledBy(leaders.get(part)!, prefix));
}
