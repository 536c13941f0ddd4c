// Two versions of a view are compared with those of its closed containers open that hold a change.
import { endsOf } from '../model/connection';
import { changesOf, compare, type Comparison } from '../model/diff/compare';
import type { Side } from '../model/diff/pairing';
import type { Change, DiffOptions } from '../model/diff/types';
import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import { withOpen } from './close';

const OTHER = { before: 'after', after: 'before' } as const;

/** The containers around these nodes in either version. One that only one version has counts if it holds a node of both. */
function containersAround({ match }: Comparison, ids: readonly [string, Side][]): Record<Side, Set<string>> {
  const around = { before: new Set<string>(), after: new Set<string>() };
  const climb = (start: Node, side: Side, isKept: boolean): void => {
    const outer = ({ parent }: Node): Node | undefined => match.versions[side].getNode(parent ?? '');
    for (let node = outer(start); node; node = outer(node)) {
      const partner = match.nodes.partnerOf(node, side);
      if (partner) around[OTHER[side]].add(partner.id);
      if (partner ?? isKept) around[side].add(node.id);
    }
  };
  for (const [id, side] of ids) {
    const node = match.versions[side].getNode(id) as Node;
    const partner = match.nodes.partnerOf(node, side);
    climb(node, side, partner !== undefined);
    if (partner) climb(partner, OTHER[side], true);
  }
  return around;
}

export function compareViews(before: Graph, after: Graph, options?: DiffOptions): Comparison {
  if (!before.closed && !after.closed) return compare(before, after, options);
  const inFull = compare(before.closed?.whole ?? before, after.closed?.whole ?? after, options);
  const onSide = (ids: readonly string[], side: Side): [string, Side][] => ids.map((id) => [id, side]);
  const opening = (nodes: [string, Side][]): Comparison => {
    const around = containersAround(inFull, nodes);
    const opened = (view: Graph, side: Side): Graph => (view.closed ? withOpen(view, around[side]) : view);
    return compare(opened(before, 'before'), opened(after, 'after'), options);
  };
  const changed = [
    ...inFull.nodes.flatMap(({ item, side }) => onSide([item.id], side)),
    ...inFull.connections.flatMap(({ item, side }) => onSide(endsOf(item), side)),
  ];
  const comparison = opening(changed);
  // A flow path may pass through every container, so it opens them only if its change shows no other way.
  const told = new Set(comparison.flowPaths.map(({ item }) => item.name));
  const stops = inFull.flowPaths.flatMap(({ item, side }) =>
    told.has(item.name) ? [] : onSide(item.nodeSequence, side),
  );
  return stops.length > 0 ? opening(changed.concat(stops)) : comparison;
}

/**
 * What was added, removed and changed between two versions of a diagram. Neither needs a layout.
 *
 * @example
 * const cycles = diffGraphs(before, after).filter((change) => change.kind === 'connection' && change.cycle);
 */
export function diffGraphs(before: Graph, after: Graph, options?: DiffOptions): Change[] {
  if (!(before?.nodes instanceof Map && after?.nodes instanceof Map))
    throw new TypeError('diffGraphs takes two graphs, as generate() and Graph.fromJSON() return them');
  const only: unknown = options?.only;
  if (only !== undefined && only !== 'structure')
    throw new RangeError(`only must be "structure", not ${JSON.stringify(only)}`);
  return changesOf(compareViews(before, after, { only }));
}
