import type { Graph } from '../graph';
import { groupBy } from '../group-by';
import { isNote } from '../kinds';
import type { Node } from '../node';
import { stepsOf } from '../queries/steps';
import { numberPaths } from './name-paths';
import { Pairing, type Side } from './pairing';

export type Versions = Readonly<Record<Side, Graph>>;

/** By id, the number of each node's path of names. */
type Paths = Readonly<Record<Side, ReadonlyMap<string, number>>>;

export function pathsOf({ before, after }: Versions): Paths {
  const numbers = new Map<string, number>();
  return { before: numberPaths(before, numbers), after: numberPaths(after, numbers) };
}

/** What has no id in Mermaid's text is numbered by its place there: a subgraph with only a title, a note, a box. */
export const hasNumberedId = (node: Node): boolean =>
  /^subGraph\d+$/.test(node.id) ||
  (isNote(node) && /^note\d+_*$/.test(node.id)) ||
  (node.shape !== undefined && node.type === 'boundary' && /^box\d+_*$/.test(node.id)) ||
  (node.shape === 'text' && /^interface\d+_*$/.test(node.id));

export function pairById(versions: Versions): Pairing<Node> {
  const { before, after } = versions;
  const pairing = new Pairing(before.nodes.values(), after.nodes.values());
  pairing.by((node) => (hasNumberedId(node) ? undefined : node.id));

  // What has no id of its own is known by its name, and by the first of its members that stayed.
  const firstMembers = { before: new Map<string, string>(), after: new Map<string, string>() };
  for (const side of ['before', 'after'] as const) {
    for (const node of pairing[side]) {
      if (node.parent === undefined || !pairing.partnerOf(node, side)) continue;
      if (node.id <= (firstMembers[side].get(node.parent) ?? node.id))
        firstMembers[side].set(node.parent, node.id);
    }
  }
  const memberOf = (node: Node, side: Side): string | undefined => firstMembers[side].get(node.id);
  const ifNumbered =
    (keyOf: typeof memberOf): typeof memberOf =>
    (node, side) =>
      hasNumberedId(node) ? keyOf(node, side) : undefined;
  return pairing
    .by(ifNumbered((node, side) => JSON.stringify([node.name, memberOf(node, side)])))
    .by(ifNumbered((node) => node.name))
    .by(ifNumbered(memberOf));
}

export function pairByPath(versions: Versions, paths: Paths): Pairing<Node> {
  const steps = {
    before: [stepsOf(versions.before, 'upstream'), stepsOf(versions.before, 'downstream')],
    after: [stepsOf(versions.after, 'upstream'), stepsOf(versions.after, 'downstream')],
  };
  // Namesakes in one container are told apart by their neighbours.
  const withNeighbours = ({ id }: Node, side: Side): string =>
    [[id], ...steps[side].map((way) => way.get(id) ?? [])]
      .map((ids) => ids.map((other) => paths[side].get(other)).sort())
      .join(';');
  return new Pairing(versions.before.nodes.values(), versions.after.nodes.values())
    .by(withNeighbours)
    .by(({ id }, side) => paths[side].get(id));
}

/** Whether the ids are 0, 1, 2… without a gap, in the base 36 of dependency-cruiser or in base 10. */
export function isCountedFromZero({ nodes }: Graph): boolean {
  return [36, 10].some((base) => {
    for (let count = 0; count < nodes.size; count++)
      if (!nodes.has(count.toString(base).toUpperCase())) return false;
    return true;
  });
}

/** Whether a node's id has passed to another node, or most nodes have new ids under their old names. */
export function seemsRenumbered(versions: Versions, paths: Paths): boolean {
  const [earlier, later] = [paths.before, paths.after].map((ids) => groupBy(ids, ([, path]) => path));
  let [kept, moved] = [0, 0];
  for (const [path, olds] of earlier) {
    const news = later.get(path);
    if (olds.length > 1 || news?.length !== 1) continue;
    const [[oldId], [newId]] = [olds[0], news[0]];
    if (hasNumberedId(versions.before.nodes.get(oldId) as Node)) continue;
    if (oldId === newId) kept++;
    else if (versions.after.nodes.has(oldId) || versions.before.nodes.has(newId)) return true;
    else moved++;
  }
  return moved > 1 && moved > kept;
}
