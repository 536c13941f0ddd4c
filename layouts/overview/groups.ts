// Groups: those that a city's layout made, or for a diagram that was placed otherwise, nodes that stand together.
import { boxAround } from '../../src/geometry/box';
import type { Point2 } from '../../src/geometry/outline';
import { addScaled, dot, vec, type Vec3 } from '../../src/geometry/vector';
import type { Plane } from '../../src/text/placed-text';
import { membersOf } from '../nesting/members';
import { MOST_MEMBERS } from './zoom-levels';

/** Members of a crowded container, or of the top level, that the layout has put together. It is no node. */
export interface Group {
  /** The index of the earlier group that it is in, or -1. */
  parent: number;
  position: Vec3;
  size: Vec3;
}

/** A placed node. Its `parent` is the index of its container. */
export interface Member extends Group {
  lot?: Point2;
  group?: number;
}

/** Positions are rounded to four decimals, and a big one loses more. */
const TOLERANCE = 0.01;
/** A crowd is halved this many times at most, which gives 32 groups. */
const HALVINGS = 5;

/** A city's nodes and then its `groups`, with `parent` leading through those. Undefined if a node has been added or moved. */
export function nestInGroups<Item extends Member>(
  nodes: readonly Item[],
  groups: readonly Item[],
): Item[] | undefined {
  const all = nodes.concat(groups.map((group) => ({ ...group, parent: -1 })));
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
  const isAtHome = ({ position, parent }: Member): boolean =>
    parent < 0 ||
    (['x', 'z'] as const).every(
      (k) => Math.abs(position[k] - all[parent].position[k]) <= all[parent].size[k] / 2 + TOLERANCE,
    );
  const isWhole = all.every((node, index) => isAtHome(node) && (index < nodes.length || isHolder.has(index)));
  return isWhole ? all : undefined;
}

/** Adds groups to the nodes wherever a part is crowded, by halving it as the first view sees it (a k-d tree). */
export function groupByPosition<Item extends Member>(
  nodes: Item[],
  { right, up }: Plane,
  groupAt: (group: Group) => Item,
): void {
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
      const group = nodes.push(groupAt({ parent: nodes[cell[0]].parent, position: center, size })) - 1;
      for (const part of cell) nodes[part] = { ...nodes[part], parent: group };
      crowds.push(cell);
    }
  }
}
