// What kind of placement a diagram has. Only this folder decides that: every later stage reads it.
import { isAlongSight, type Camera } from '../src/geometry/lens';
import { nestInGroups, type Group, type Member } from './overview/groups';

interface Traits {
  /** It stands in the x-y plane, and is seen through a shift lens. */
  isUpright?: true;
  /** It opens as an overview of its parts. */
  isOverview?: true;
  /** Its nodes are objects that stand on the ground or on terraces, and it is seen in parallel projection. */
  hasObjects?: true;
  /** It has nothing to show from below. */
  isOnGround?: true;
}

const TABLE = {
  flat: { isUpright: true },
  sequence: { isUpright: true },
  isometric: { hasObjects: true, isOnGround: true },
  floors: { hasObjects: true, isOnGround: true },
  city: { isOverview: true, isOnGround: true },
  /** Anywhere in space: placed by hand, by pins or by the first release. */
  free: {},
  /** The same, but too big to draw whole. Nodes that stand together are its groups. */
  clustered: { isOverview: true },
} as const;

export type Mode = keyof typeof TABLE;

export const MODES: Readonly<Record<Mode, Traits>> = TABLE;

/** The modes that a user can ask for. */
export const LOOKS = ['isometric', 'floors', 'flat'] as const satisfies Mode[];
export type Look = (typeof LOOKS)[number];

/**
 * Past `nodes`, no picture shows every name. Past `tangle` nodes and linked pairs together, lines hide what the names
 * would tell, unless the nodes are as `few` as one overview shows anyway. Past `links`, even between two nodes, nobody
 * follows each line, and giving each a lane takes seconds.
 */
export const LIMITS = { nodes: 150, few: 40, tangle: 240, links: 600 };

interface Linked {
  boxes: { length: number };
  links: readonly { source: number; target: number; guide?: boolean }[];
}

/** Whether a diagram opens as an overview, and is not drawn whole. */
export function isBig({ boxes: { length }, links }: Linked): boolean {
  if (links.length > LIMITS.links) return true;
  if (length > LIMITS.nodes || length <= LIMITS.few) return length > LIMITS.nodes;
  const pairs = new Set<number>();
  for (const { source, target, guide } of links)
    if (!guide && source !== target) pairs.add(Math.min(source, target) * length + Math.max(source, target));
  return length + pairs.size > LIMITS.tangle;
}

interface Placed extends Linked {
  boxes: readonly (Member & { lifeline?: object })[];
  groups?: readonly Group[];
  /** Only for JSON that has no mode, where the camera is still the layout's own. */
  camera?: Camera;
}

/** The mode of a diagram that does not say it, or that has changed since it was placed. */
export function classify(placed: Placed): Mode {
  const { boxes, groups = [], camera } = placed;
  if (camera && isAlongSight(camera)) return boxes.some(({ lifeline }) => lifeline) ? 'sequence' : 'flat';
  if (!isBig(placed)) return 'free';
  return nestInGroups<Member>(boxes, groups) ? 'city' : 'clustered';
}
