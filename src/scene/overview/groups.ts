// The layout's groups, as nodes of the scene.
import { withMembers } from '../../../layouts/nesting/members';
import type { Group } from '../../../layouts/overview/groups';
import { groupBy } from '../../model/group-by';
import { NODE_COLORS } from '../../model/palette';
import type { SceneNode } from '../types';
import { mainMembersOf, named, patternOf, pluralOf, sharesOf, topicsOf, type Held } from './group-names';
import { withoutPrefix } from './names';

/** A name that more nodes have tells no group from another. */
const MOST_NAMESAKES = 2;

type Content = Held & Pick<SceneNode, 'color'>;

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
  const groups = order.filter((part) => part >= first);
  if (groups.length === 0) return;
  const ids = new Set(nodes.map(({ id }) => id));
  const names = nodes.slice(0, first).map(({ name }) => named(withoutPrefix(name, prefix)));
  const [everywhere, namesakes] = [sharesOf(names), groupBy(names, ({ name }) => name)];
  const heldOf = (part: number): Content => {
    const [{ name, stems }, { type, importance, color }] = [names[part], nodes[part]];
    const inside = withMembers(members, members[part]).flatMap((inner) => names[inner] ?? []);
    return {
      name,
      stems,
      type,
      importance,
      color,
      inside,
      isCommon: namesakes.get(name)!.length > MOST_NAMESAKES,
    };
  };
  // The nodes in each group, and in the groups within it.
  const contents = new Map<number, Content[]>();
  for (const part of groups.toReversed()) {
    const own = members[part].flatMap((member) => contents.get(member) ?? heldOf(member));
    contents.set(part, own);
    const leader = own.reduce((best, next) => (next.importance > best.importance ? next : best));
    let id = `group ${part - first + 1}`;
    while (ids.has(id)) id += "'";
    const importance = own.reduce((sum, member) => sum + member.importance, 0);
    Object.assign(nodes[part], { id, color: leader.color, importance });
  }
  const namers: ((own: Held[]) => string | undefined)[] = [
    (own) => patternOf(own.map(({ name }) => name)),
    (own) => topicsOf(own, everywhere),
    (own) => (isTyped ? pluralOf(own) : undefined),
  ];
  for (let unnamed of groupBy(groups, (part) => nodes[part].parent).values()) {
    // What is said of two groups tells neither from the other, and nor does the name of the group around them.
    const taken = new Set([nodes[nodes[unnamed[0]].parent]?.name]);
    for (const namer of namers) {
      const byName = groupBy(unnamed, (part) => namer(contents.get(part)!));
      unnamed = [...byName].flatMap(([name, parts]) => {
        if (name === undefined || parts.length > 1 || taken.has(name)) return parts;
        taken.add((nodes[parts[0]].name = name));
        return [];
      });
    }
    for (const part of unnamed) nodes[part].name = mainMembersOf(contents.get(part)!);
  }
}
