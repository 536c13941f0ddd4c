import { endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { groupBy } from '../group-by';
import type { Node } from '../node';
import { CHANGE_COLORS } from '../palette';
import { copyData } from '../plain-data';
import type { ChangeStep } from './change-steps';
import type { Comparison, Edit } from './compare';
import type { Match } from './match';
import { Merge } from './merge';
import type { Change, FieldChange } from './types';
import { connectionText, describeFields, fieldName, MARKS, nodeText, shortText } from './wording';

/** A few words to stand under a name. */
function remarkOn(fields: readonly FieldChange[] = []): string {
  const remarks = fields.flatMap(({ field, before }) => {
    if (field === 'name') return `was ${before as string}`;
    if (field === 'container') return before === undefined ? 'moved in' : `was in ${before as string}`;
    // The rows carry their own marks, and the geometry follows from the type.
    const isSaid =
      field === 'rows' || (field === 'geometry' && fields.some((other) => other.field === 'type'));
    return isSaid ? [] : fieldName(field);
  });
  return remarks.length > 0 ? `(${remarks.join(', ')})` : '';
}

const marked = ({ change, fields }: Edit<unknown>, text = ''): string =>
  [`${MARKS[change]} ${text}`.trim(), remarkOn(fields)].filter(Boolean).join('\n');

/** The later rows, then those that were removed. The marks go last, since + and − in front are UML's own. */
function mergeRows(before: string[][] = [], after: string[][] = []): string[][] {
  return Array.from({ length: Math.max(before.length, after.length) }, (_, at) => {
    const [earlier, later] = [new Set(before[at]), new Set(after[at])];
    return [
      ...(after[at] ?? []).map((row) => (earlier.has(row) ? row : `${row}  (added)`)),
      ...(before[at] ?? []).filter((row) => !later.has(row)).map((row) => `${row}  (removed)`),
    ];
  });
}

function quieten({ nodes, connections, visual: own }: Graph): void {
  // The legend's colours are gone, and a flow that is shown would cover the marks with its own labels.
  delete own.legend;
  delete own.flow;
  for (const { visual } of nodes.values()) {
    visual.color = CHANGE_COLORS.none;
    delete visual.paint;
  }
  for (const { visual } of connections.values()) {
    visual.color = CHANGE_COLORS.none;
    if (visual.lineStyle === 'thick') visual.lineStyle = 'solid';
  }
}

const noteOn = ({ fields }: Edit<unknown>): string | undefined => fields && describeFields(fields).join('; ');

function markNode(match: Match, merge: Merge, edit: Edit<Node>): ChangeStep {
  const { change, item, side } = edit;
  const node = merge.graph.getNode(merge.idOf('node', item.id, side)) as Node;
  const earlier = change === 'changed' ? match.nodes.partnerOf(item, side) : undefined;
  node.name = marked(edit, item.name);
  if (earlier && (earlier.rows ?? item.rows)) node.rows = mergeRows(earlier.rows, item.rows);
  node.visual.color = CHANGE_COLORS[change];
  if (change === 'removed')
    Object.assign(node.visual, node.shape ? { paint: { dashed: true } } : { wireframe: true });
  const [before, after] = earlier
    ? [earlier, item].map(({ name, rows }) => ({ text: `${MARKS.changed} ${name}`, rows }))
    : [];
  const text = nodeText(match, item, side);
  return { change, kind: 'node', text, note: noteOn(edit), nodes: [node.id], connections: [], before, after };
}

function markConnection(match: Match, merge: Merge, edit: Edit<Connection>): ChangeStep {
  const { change, item, side } = edit;
  const line = merge.graph.getConnection(merge.idOf('connection', item.id, side)) as Connection;
  line.label = marked(edit, item.label);
  const lineStyle = change === 'removed' ? 'dashed' : 'thick';
  line.visual = { color: CHANGE_COLORS[change], opacity: 1, lineStyle, label: { text: line.label } };
  const text = connectionText(match, item, side);
  return {
    change,
    kind: 'connection',
    text,
    note: noteOn(edit),
    nodes: endsOf(line),
    connections: [line.id],
  };
}

function cycleSteps(match: Match, changes: readonly Change[]): ChangeStep[] {
  const between = groupBy(match.connections.after, (connection) => endsOf(connection).join('\0'));
  return changes.flatMap((change): ChangeStep[] => {
    if (change.kind !== 'connection' || !change.cycle) return [];
    const ring = change.cycle.concat(change.cycle[0]);
    const connections = change.cycle.flatMap(
      (id, at) =>
        (between.get(`${id}\0${ring[at + 1]}`) ?? between.get(`${ring[at + 1]}\0${id}`))?.[0].id ?? [],
    );
    const text = ring.map((id) => shortText(match, id, 'after')).join(' → ');
    return [{ change: 'added', kind: 'cycle', text, nodes: change.cycle, connections }];
  });
}

/**
 * Both versions as one graph, which is yet to be placed. What changed has a mark before its text, a colour and a kind
 * of line; the rest is grey. So any format draws a change as it would a diagram.
 */
export function changeGraph(comparison: Comparison, changes: readonly Change[]): Graph {
  const { match, nodes, connections, flowPaths } = comparison;
  const merge = new Merge(match);
  quieten(merge.graph);
  const steps: ChangeStep[] = [
    ...nodes.map((edit) => markNode(match, merge, edit)),
    ...connections.map((edit) => markConnection(match, merge, edit)),
    ...flowPaths.map((edit): ChangeStep => {
      const { change, item, side } = edit;
      return {
        ...{ change, kind: 'flowpath', text: item.name, note: noteOn(edit) },
        nodes: item.nodeSequence.map((id) => merge.idOf('node', id, side)),
        connections: item.connectionIds.map((id) => merge.idOf('connection', id, side)),
      };
    }),
    ...cycleSteps(match, changes),
  ];
  merge.graph.metadata.changes = copyData({ steps });
  return merge.graph;
}
