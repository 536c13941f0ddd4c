// Groups: those that the layout made, or for a diagram that was placed otherwise, nodes that stand together.
import { MOST_MEMBERS } from '../../../layouts/city/zoom-levels';
import { boxAround } from '../../geometry/box';
import { addScaled, dot, vec, type Vec3 } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { NODE_COLORS } from '../../model/palette';
import { membersOf } from '../nesting';
import { axesOf } from '../projection';
import type { Scene, SceneNode } from '../types';
import { ledBy, patternOf, pluralOf, withoutPrefix } from './names';

/** Positions are rounded to four decimals, and a big one loses more. */
const TOLERANCE = 0.01;
/** A crowd is halved this many times at most, which gives 32 groups. */
const HALVINGS = 5;

const groupAt = (position: Vec3, size: Vec3, parent: number): SceneNode => ({
  id: '',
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

/** The nodes and then the layout's groups. Undefined if it made no city, or if nodes have since been added or moved. */
export function cityNodes({ nodes, groups = [] }: Scene): SceneNode[] | undefined {
  const all = nodes.concat(groups.map(({ position, size }) => groupAt(position, size, -1)));
  const isHolder = new Set(nodes.map(({ parent }) => parent));
  for (const [index, node] of nodes.entries()) {
    if (!node.lot && !isHolder.has(index)) return undefined;
    // A group's container is that of its members.
    for (let [part, group] = [index, node.group ?? -1]; group >= 0; group = groups[group].parent) {
      if (group >= groups.length || groups[group].parent >= group) return undefined;
      all[part] = { ...all[part], parent: nodes.length + group };
      part = nodes.length + group;
      if (isHolder.has(part)) break;
      isHolder.add(part);
      all[part].parent = node.parent;
    }
  }
  const isAtHome = ({ position, parent }: SceneNode): boolean =>
    parent < 0 ||
    (['x', 'z'] as const).every(
      (k) => Math.abs(position[k] - all[parent].position[k]) <= all[parent].size[k] / 2 + TOLERANCE,
    );
  const isWhole = all.every((node, index) => isAtHome(node) && (index < nodes.length || isHolder.has(index)));
  return isWhole ? all : undefined;
}

/** Adds groups to the nodes wherever a part is crowded, by halving it as the first view sees it (a k-d tree). */
export function groupByPosition(nodes: SceneNode[], { camera }: Scene): void {
  const { right, up } = axesOf(camera);
  const halve = (crowd: number[]): number[][] => {
    const { x, y } = boxAround(
      crowd.map((part) => vec(dot(nodes[part].position, right), dot(nodes[part].position, up), 0)),
    ).size;
    const axis = x > y ? right : up;
    crowd.sort((a, b) => dot(nodes[a].position, axis) - dot(nodes[b].position, axis));
    return [crowd.slice(0, crowd.length >> 1), crowd.slice(crowd.length >> 1)];
  };
  const tops = [...nodes.keys()].filter((part) => nodes[part].parent < 0);
  const crowds = [tops, ...membersOf(nodes)];
  for (const crowd of crowds) {
    if (crowd.length <= MOST_MEMBERS) continue;
    let cells = [crowd];
    for (let round = 0; round < HALVINGS && cells[0].length >= MOST_MEMBERS / 4; round++)
      cells = cells.flatMap(halve);
    for (const cell of cells) {
      const corners = cell.flatMap((part) =>
        [-0.5, 0.5].map((side) => addScaled(nodes[part].position, nodes[part].size, side)),
      );
      const { center, size } = boxAround(corners);
      const group = nodes.push(groupAt(center, size, nodes[cell[0]].parent)) - 1;
      for (const part of cell) nodes[part] = { ...nodes[part], parent: group };
      crowds.push(cell);
    }
  }
}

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
