// The third dimension. In a hierarchy, the first container that has several members stands on a slope: each is lower
// than those that lead to it.
import { buildGraph, indices, type Edge, type Graph } from '../graph/graph';
import { assignRanks } from '../graph/ranks';
import { liftLinks, partingOf, type Tree } from '../nesting/tree';
import type { Link, PlacedBoxes } from '../types';
import { roomOf } from './rooms';
import type { CityOptions, Parts } from './types';

/** The slope's height over the city's width. Much more, and the high parts are all wall. */
const RISE = 0.11;
/** Above and below a container's members. */
const HEADROOM = 0.3;

/** The boxes in a part and its groups, in the order in which they stand. */
function boxesIn({ root, members }: Parts, part: number): number[] {
  const found = [];
  const stack = members[part]!.toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (next > root) stack.push(...members[next]!.toReversed());
    else found.push(next);
  }
  return found;
}

/** The one-way links among a container's members. Repeats do no harm, and finding them takes a map of all pairs. */
function arrowsIn(container: number, tree: Tree, links: readonly Link[]): Edge[] {
  const arrows: Edge[] = [];
  for (const { source, target, reversed, undirected } of links) {
    const [from, to] = reversed ? partingOf(tree, target, source) : partingOf(tree, source, target);
    if (!undirected && from !== to && tree.parents[from] === container)
      arrows.push({ from: tree.seats[from], to: tree.seats[to], weight: 1, span: 1 });
  }
  return arrows;
}

/** Moves each member down until it is below all that lead to it. In a cycle, the highest goes first (Kahn's method). */
function lowerFollowers(descents: Float64Array, { count, start, neighbours, incident, edges }: Graph): void {
  const inDegrees = new Int32Array(count);
  for (const { to } of edges) inDegrees[to]++;
  const highestFirst = indices(count).sort((a, b) => descents[a] - descents[b]);
  const ready = highestFirst.filter((member) => inDegrees[member] === 0);
  for (let [done, stuck] = [0, 0]; done < count; done++) {
    if (done === ready.length) {
      while (inDegrees[highestFirst[stuck]] <= 0) stuck++;
      inDegrees[highestFirst[stuck]] = 0;
      ready.push(highestFirst[stuck]);
    }
    const member = ready[done];
    for (let slot = start[member]; slot < start[member + 1]; slot++) {
      const next = neighbours[slot];
      if (edges[incident[slot]].from !== member || inDegrees[next] === 0) continue;
      descents[next] = Math.max(descents[next], descents[member] + 1 / count);
      if (--inDegrees[next] === 0) ready.push(next);
    }
  }
}

/** How far down the slope each member of `main` is, from 0 to about 1. */
function descentsIn(
  main: number,
  parts: Parts,
  tree: Tree,
  links: readonly Link[],
  options: CityOptions,
): Float64Array {
  const { length } = tree.members.get(main)!;
  const isUphill = options.direction === 'BT' || options.direction === 'RL';
  const graphOf = (edges: Edge[]): Graph =>
    buildGraph(length, isUphill ? edges.map((edge) => ({ ...edge, from: edge.to, to: edge.from })) : edges);
  if (options.layers > 0) {
    const ranks = assignRanks(graphOf(liftLinks(tree, links, main).get(main) ?? []), options.layers);
    return Float64Array.from(ranks, (rank) => rank / options.layers);
  }
  const steps = new Float64Array(length);
  let passed = 0;
  // A step is as big as the side of its part.
  for (const member of boxesIn(parts, main)) {
    const side = Math.sqrt(tree.held[member] + 1);
    steps[tree.seats[member]] = (passed += side) - side / 2;
  }
  const descents = steps.map((step) => step / passed);
  // Groups cut across the flow, so their order alone would leave some arrows pointing up.
  if (parts.members[main]!.length < length) lowerFollowers(descents, graphOf(arrowsIn(main, tree, links)));
  return descents;
}

/** Sets the y and the height of every part. */
export function raise(
  parts: Parts,
  tree: Tree,
  links: readonly Link[],
  { positions, sizes }: PlacedBoxes,
  options: CityOptions,
): void {
  const { boxes, root, members, holders } = parts;
  // From the level of its container's members: a group has no level of its own.
  const levels = new Float64Array(members.length);
  const main = tree.containers.find((container) => tree.members.get(container)!.length > 1);
  if (main !== undefined && options.algorithm === 'hierarchical') {
    const descents = descentsIn(main, parts, tree, links, options);
    tree.members
      .get(main)!
      .forEach((member, seat) => (levels[member] = -descents[seat] * RISE * sizes[3 * root]));
  }
  boxes.forEach(({ size }, box) => (sizes[3 * box + 1] = size.y));
  const middles = new Float64Array(members.length);
  for (const part of holders.toReversed()) {
    let [low, high] = [Infinity, -Infinity];
    for (const member of members[part]!) {
      low = Math.min(low, levels[member] - sizes[3 * member + 1] / 2);
      high = Math.max(high, levels[member] + sizes[3 * member + 1] / 2);
    }
    middles[part] = (low + high) / 2;
    if (part > root) levels[part] = middles[part];
    const needed = Math.max(high - low + 2 * HEADROOM, (high - low) / roomOf(parts, part).size.y);
    sizes[3 * part + 1] = Math.max(sizes[3 * part + 1], needed);
  }
  const bases = new Float64Array(members.length);
  for (const part of holders) {
    const middle = positions[3 * part + 1] + roomOf(parts, part).center.y * sizes[3 * part + 1];
    bases[part] = part > root ? bases[parts.parents[part]] : middle - middles[part];
    for (const member of members[part]!) positions[3 * member + 1] = bases[part] + levels[member];
  }
}
