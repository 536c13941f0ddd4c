import { endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import type { Node } from '../node';
import { copyData } from '../plain-data';
import type { FlowPath } from '../types';
import { connectionFields, containerFields, flowPathFields, nodeFields } from './fields';
import { Match } from './match';
import { pathOfNames } from './name-paths';
import { findNewCycles } from './new-cycles';
import { isCountedFromZero, pairById, pairByPath, pathsOf, seemsRenumbered } from './pair-nodes';
import type { Pairing, Side } from './pairing';
import { structureOf } from './structure';
import type { Change, ChangeType, DiffOptions, FieldChange } from './types';
import { connectionText, nodeText } from './wording';

/** An item that was added, removed or changed. It is the later version's, unless it was removed. */
export interface Edit<Item> {
  change: ChangeType;
  item: Item;
  side: Side;
  fields?: FieldChange[];
}

export interface Comparison {
  match: Match;
  nodes: Edit<Node>[];
  connections: Edit<Connection>[];
  flowPaths: Edit<FlowPath>[];
}

function editsOf<Item>(
  match: Match,
  pairing: Pairing<Item>,
  fieldsOf: (match: Match, before: Item, after: Item) => FieldChange[],
): Edit<Item>[] {
  const added = pairing
    .unpaired('after')
    .map((item): Edit<Item> => ({ change: 'added', item, side: 'after' }));
  const removed = pairing
    .unpaired('before')
    .map((item): Edit<Item> => ({ change: 'removed', item, side: 'before' }));
  const changed = pairing.after.flatMap((item): Edit<Item>[] => {
    const before = pairing.partnerOf(item, 'after');
    const fields = before === undefined ? [] : fieldsOf(match, before, item);
    return fields.length > 0 ? [{ change: 'changed', item, side: 'after', fields }] : [];
  });
  return added.concat(removed, changed);
}

const compareStructure = (match: Match): Comparison => ({
  match,
  nodes: editsOf(match, match.nodes, containerFields),
  connections: editsOf(match, match.connections, () => []),
  flowPaths: [],
});

const compareAll = (match: Match): Comparison => ({
  match,
  nodes: editsOf(match, match.nodes, nodeFields),
  connections: editsOf(match, match.connections, connectionFields),
  flowPaths: editsOf(match, match.flowPaths, flowPathFields),
});

export const sizeOf = ({ nodes, connections, flowPaths }: Comparison): number =>
  nodes.length + connections.length + flowPaths.length;

/** Nodes are paired by id. Where the ids seem to be renumbered, by their names instead, if that leaves less to tell. */
export function compare(earlier: Graph, later: Graph, { only }: DiffOptions = {}): Comparison {
  const [before, after] = only ? [earlier, later].map(structureOf) : [earlier, later];
  const compareBy = only ? compareStructure : compareAll;
  const versions = { before, after };
  const paths = pathsOf(versions);
  const byPath = (): Comparison => compareBy(new Match(versions, pairByPath(versions, paths), true));
  if (isCountedFromZero(before) && isCountedFromZero(after)) return byPath();
  const byId = compareBy(new Match(versions, pairById(versions), false));
  if (!seemsRenumbered(versions, paths)) return byId;
  const other = byPath();
  return sizeOf(other) < sizeOf(byId) ? other : byId;
}

/** As plain data: the nodes, then the connections, then the flow paths. */
export function changesOf({ match, nodes, connections, flowPaths }: Comparison): Change[] {
  const diagram = match.versions.after.name;
  const present = connections.filter(({ side }) => side === 'after').map(({ item }) => item);
  const cycles = findNewCycles(match, present);
  return [
    ...nodes.map(({ change, item, side, fields }): Change => {
      const [{ id, name }, path] = [item, pathOfNames(match.versions[side], item)];
      return { change, kind: 'node', id, diagram, text: nodeText(match, item, side), name, path, fields };
    }),
    ...connections.map(({ change, item, side, fields }): Change => {
      const [{ id, label }, [from, to]] = [item, endsOf(item)];
      const text = connectionText(match, item, side);
      const cycle = cycles.has(item) && { closesCycle: true as const, cycle: cycles.get(item) };
      return { change, kind: 'connection', id, diagram, text, from, to, label, fields, ...cycle };
    }),
    ...flowPaths.map(({ change, item: { id, name }, fields }): Change => {
      return { change, kind: 'flowpath', id, diagram, text: name, name, fields };
    }),
  ].map(copyData);
}
