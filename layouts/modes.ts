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
 * follows each line, and giving each a lane takes seconds. What is read a step or a table at a time says nothing as a
 * summary, and stays whole up to `followed` nodes.
 */
export const LIMITS = { nodes: 150, few: 40, tangle: 240, links: 600, followed: 300 };

/**
 * A process has about one link for each node: fewer leave it in pieces, and more make it a web. Its steps have up to
 * `ways` ways in and on, and such a `share` of its links join two of them. In a code base or a tree of packages, most
 * links are at a few nodes that need, or are needed by, many others.
 */
const PROCESS = { least: 0.75, most: 1.5, ways: 4, share: 0.6 };

interface Linked {
  boxes: { length: number };
  links: readonly { source: number; target: number; guide?: boolean; implied?: boolean }[];
  /** Its meaning is in the rows of its nodes, and in the ends and labels of its lines. */
  isDetailed?: boolean;
}

/** Whether it is too much for one look. */
function isCrowded({ boxes: { length }, links }: Linked): boolean {
  if (links.length > LIMITS.links) return true;
  if (length > LIMITS.nodes || length <= LIMITS.few) return length > LIMITS.nodes;
  const pairs = new Set<number>();
  for (const { source, target, guide } of links)
    if (!guide && source !== target) pairs.add(Math.min(source, target) * length + Math.max(source, target));
  return length + pairs.size > LIMITS.tangle;
}

function isProcess({ boxes: { length }, links }: Linked): boolean {
  const own = links.filter(({ guide }) => !guide);
  const drawn = own.filter(({ implied }) => !implied);
  if (drawn.length < PROCESS.least * length || own.length > PROCESS.most * length) return false;
  const [leaving, arriving] = [new Int32Array(length), new Int32Array(length)];
  for (const { source, target } of drawn) {
    leaving[source]++;
    arriving[target]++;
  }
  const steps = drawn.filter(
    ({ source, target }) => Math.max(leaving[source], arriving[target]) <= PROCESS.ways,
  );
  return steps.length >= PROCESS.share * drawn.length;
}

/** Whether a diagram opens as an overview, and is not drawn whole. */
export function isBig(diagram: Linked): boolean {
  const mayBeFollowed = diagram.boxes.length <= LIMITS.followed && diagram.links.length <= LIMITS.links;
  return isCrowded(diagram) && !(mayBeFollowed && (diagram.isDetailed || isProcess(diagram)));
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
  // A stored city stays one, also where the layout would now draw it whole.
  if (isCrowded(placed) && nestInGroups<Member>(boxes, groups)) return 'city';
  return isBig(placed) ? 'clustered' : 'free';
}
