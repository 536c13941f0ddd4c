import { dot } from '../../src/geometry/vector';
import { DisjointSets, indices, type Edge } from '../graph/graph';
import { networkSimplex, type Constraint } from '../graph/network-simplex';
import type { Tree } from '../nesting/tree';
import type { Link } from '../types';
import type { Level, Precedence } from './types';

/** All links that run one way between two members count as one edge. Members that share a rank count as one node. */
function edgesOf(
  { segments, members }: Level,
  links: readonly Link[],
  nodeOf: (member: number) => number,
): Edge[] {
  const edges = new Map<number, Edge>();
  for (const { link, ends } of segments) {
    const { reversed, undirected, span } = links[link];
    const source = ends[reversed ? 1 : 0].member;
    const target = ends[reversed ? 0 : 1].member;
    if (source === undefined || target === undefined || span === 0) continue;
    const from = nodeOf(source);
    const to = nodeOf(target);
    if (from === to) continue;
    const key = from * members.length + to;
    let edge = edges.get(key);
    if (!edge) edges.set(key, (edge = { from, to, weight: 0, span, undirected }));
    edge.weight++;
    edge.span = Math.max(edge.span, span);
    edge.undirected &&= undirected;
  }
  return [...edges.values()];
}

/**
 * Turns round each edge that would close a cycle. Arrows go first, then the heavier edges, and then those written
 * first, since people write the main flow before its feedback. Then it adds those of `wishes` that close none.
 */
function withoutCycles(
  count: number,
  edges: readonly Edge[],
  given: readonly Edge[],
  wishes: readonly number[][],
): Edge[] {
  const successors = indices(count).map((): number[] => []);
  const leads = (from: number, to: number): boolean => {
    if (successors[from].length === 0) return from === to;
    const reached = new Set<number>().add(from);
    for (const node of reached) for (const next of successors[node]) reached.add(next);
    return reached.has(to);
  };
  const kept = given
    .concat(edges.toSorted((a, b) => Number(a.undirected) - Number(b.undirected) || b.weight - a.weight))
    .map((edge) => {
      const turned = leads(edge.to, edge.from) ? { ...edge, from: edge.to, to: edge.from } : edge;
      successors[turned.from].push(turned.to);
      return turned;
    });
  for (const [from, to] of wishes) {
    if (leads(to, from)) continue;
    successors[from].push(to);
    kept.push({ from, to, weight: 0, span: 1, undirected: false });
  }
  return kept;
}

/** A link counts for this many of the pulls that keep a member near the top, which only break ties. */
const LINK_WEIGHT = 64;

/** Each member's rank by its seat, such that links are short. `mates` share one, `befores` ascend, and there are at most `most` unless that is 0. */
export function assignRanks(
  level: Level,
  { seats, parents }: Tree,
  links: readonly Link[],
  mates: readonly number[][],
  befores: readonly number[][],
  most: number,
  precedences: readonly Precedence[],
): number[] {
  const count = level.members.length;
  if (count === 1) return [0];
  const sets = new DisjointSets(count);
  for (const [one, other] of mates) sets.join(one, other);
  const nodeOf = (member: number): number => sets.find(seats[member]);
  const given = befores
    .map(([one, other]) => ({
      from: sets.find(one),
      to: sets.find(other),
      weight: 1,
      span: 1,
      undirected: false,
    }))
    .filter(({ from, to }) => from !== to);
  const wishes = precedences
    .filter(([first]) => parents[first] === level.box)
    .map((pair) => pair.map(nodeOf));
  const edges = withoutCycles(count, edgesOf(level, links, nodeOf), given, wishes);

  // Variable 0 is the wall before the first rank, and the last variable the wall after the last.
  const constraints: Constraint[] = edges.map(({ from, to, span, weight }) => ({
    from: from + 1,
    to: to + 1,
    least: span,
    weight: LINK_WEIGHT * weight,
  }));
  const toWall = (node: number, isLast: boolean, weight: number): Constraint =>
    isLast
      ? { from: node + 1, to: count + 1, least: 0, weight }
      : { from: 0, to: node + 1, least: 0, weight };
  for (let node = 0; node < count; node++) constraints.push(toWall(node, false, 1), toWall(node, true, 0));
  for (const { ends } of level.segments) {
    const [gate, member] = [ends[0].gate ?? ends[1].gate, ends[0].member ?? ends[1].member];
    const way = gate ? dot(gate.outwards, level.frame.along) : 0;
    if (way !== 0) constraints.push(toWall(nodeOf(member!), way > 0, LINK_WEIGHT));
  }
  const values = networkSimplex(count + 2, constraints);
  // As integers, since one that is held as a fraction changes the form of every vertex.
  const ranks = level.members.map((member) => Math.round(values[1 + nodeOf(member)]) | 0);
  const levels = Math.max(...ranks) + 1;
  return most > 0 && levels > most ? ranks.map((rank) => Math.floor((rank * most) / levels)) : ranks;
}
