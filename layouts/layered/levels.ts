import { scale, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { partingOf, type Tree } from '../nesting/tree';
import type { Extent, LayoutInput, LayoutOptions, Link } from '../types';
import { rankWishes, type Wishes } from './aligned';
import { directionsOf } from './directions';
import { FRAMES } from './frame';
import { buildComponents } from './layers';
import { assignRanks } from './ranks';
import type { Gate, Level, Port, Precedence, Segment, Terminal } from './types';

export interface Hierarchy {
  /** Each after the one that holds it, by container. */
  levels: Map<number, Level>;
  /** For each link that runs in the layers, its segments from source to target. */
  segments: Map<number, { level: Level; segment: Segment }[]>;
  /** The link that is a loop at each box's side. */
  loops: Map<number, number>;
}

// With every field from the start, so that all have one form and the passes that read them stay fast.
const newTerminal = (member: number | undefined, box: number, face: number, gate?: Gate): Terminal => ({
  member,
  box,
  face,
  gate,
  port: undefined,
});
const newSegment = (link: number, ends: Segment['ends'], label?: Extent): Segment => ({
  link,
  ends,
  label,
  hops: [],
  labelVertex: undefined,
});
const newGate = (outwards: Vec3, port?: Port): Gate => ({ outwards, port, vertex: undefined });

function memberAround({ parents }: Tree, container: number, box: number): number {
  while (parents[box] !== container) box = parents[box];
  return box;
}

/** A box has one side to spare. Its further loops, and those of a box with tied lines, turn in the next layer. */
function loopsOf({ links }: LayoutInput): Map<number, number> {
  const tied = new Set<number>();
  for (const { source, target, sourceFace, targetFace } of links) {
    if (sourceFace >= 0) tied.add(source);
    if (targetFace >= 0) tied.add(target);
  }
  const loops = new Map<number, number>();
  links.forEach(({ source, target, guide }, link) => {
    if (source === target && !guide && !tied.has(source) && !loops.has(source)) loops.set(source, link);
  });
  return loops;
}

/** The segment of a link in the level where its ends part. It has none if it is better routed freely. */
function outermostSegment(
  link: Link,
  index: number,
  tree: Tree,
  levels: Map<number, Level>,
): [Level, Segment] | undefined {
  const { source, target, sourceFace, targetFace, reversed, label } = link;
  const [one, other] = partingOf(tree, source, target);
  const ends: [Terminal, Terminal] = [
    newTerminal(one, source, sourceFace),
    newTerminal(other, target, targetFace),
  ];
  const segment = newSegment(index, ends, label);
  if (one !== other || source === target) return [levels.get(tree.parents[one])!, segment];
  // One end holds the other, so the link runs from the wall to the member.
  const [wall, inner] = one === source ? ends : [ends[1], ends[0]];
  if (link.implied || wall.face >= 0) return undefined;
  const level = levels.get(one)!;
  wall.member = undefined;
  wall.gate = newGate(scale(level.frame.along, (one === source) !== reversed ? -1 : 1));
  inner.member = memberAround(tree, one, inner.box);
  return [level, segment];
}

/**
 * Cuts the links into segments at the walls of containers, and puts each level's members in layers. It works from
 * the outside in, since the ranks around a container say by which wall a link enters it.
 */
export function buildHierarchy(
  input: LayoutInput,
  tree: Tree,
  options: LayoutOptions,
  wishes: Wishes,
  precedences: readonly Precedence[],
): Hierarchy {
  const levels = new Map<number, Level>();
  for (const [box, direction] of directionsOf(input, tree, options.direction)) {
    const frame = FRAMES[direction];
    levels.set(box, { box, frame, members: tree.members.get(box)!, segments: [], components: [] });
  }
  const segments: Hierarchy['segments'] = new Map();
  const loops = loopsOf(input);
  input.links.forEach((link, index) => {
    if (loops.get(link.source) === index) return;
    const found = outermostSegment(link, index, tree, levels);
    if (!found) return;
    found[0].segments.push(found[1]);
    segments.set(index, [{ level: found[0], segment: found[1] }]);
  });

  for (const level of levels.values()) {
    if (level.box !== tree.root) level.segments.sort((a, b) => a.link - b.link);
    const [mates, befores] = rankWishes(level, tree, wishes);
    const ranks = assignRanks(level, tree, input.links, mates, befores, options.layers, precedences);
    level.components = buildComponents(level, {
      tree,
      links: input.links,
      levels,
      ranks,
      mates: mates.concat(befores),
      isCapped: options.layers > 0,
    });
    for (const { layers } of loops.size > 0 ? level.components : [])
      for (const vertex of flattened(layers))
        if (loops.has(vertex.box)) vertex.loop = input.links[loops.get(vertex.box)!];
    for (const { link, ends } of level.segments) {
      ends.forEach(({ member, box, face, port }, end) => {
        if (member === undefined || member === box) return;
        const gate = newGate(scale(level.frame.along, port === port!.hop.upper ? 1 : -1), port);
        port!.gate = gate;
        const inside: Terminal[] = [
          newTerminal(memberAround(tree, member, box), box, face),
          newTerminal(undefined, box, -1, gate),
        ];
        const inner = {
          level: levels.get(member)!,
          segment: newSegment(link, [inside[end], inside[1 - end]]),
        };
        inner.level.segments.push(inner.segment);
        segments.get(link)![end === 0 ? 'unshift' : 'push'](inner);
      });
    }
  }
  return { levels, segments, loops };
}
