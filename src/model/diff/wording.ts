import { callerOf, hasMadeUpId } from '../called';
import { endsOf, type Connection } from '../connection';
import { stepsIn, stepText } from '../flow-steps';
import { groupBy } from '../group-by';
import type { Node } from '../node';
import type { FlowPath } from '../types';
import type { Match } from './match';
import { pathOfNames } from './name-paths';
import { hasNumberedId } from './pair-nodes';
import type { Side } from './pairing';
import type { ChangeType, FieldChange } from './types';

export const SIGNS: Readonly<Record<ChangeType, string>> = { added: '+', removed: '-', changed: '~' };

/** In a picture, with a true minus. */
export const MARKS: typeof SIGNS = { ...SIGNS, removed: '−' };

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

/** A node as its author knows it: by its id, or by its names where the id says nothing. */
export function shortText(match: Match, id: string, side: Side): string {
  const graph = match.versions[side];
  const node = graph.getNode(id);
  if (node && match.isByPath) return oneLine(pathOfNames(graph, node).join('/'));
  if (node?.name === '' && hasMadeUpId(graph, node)) return oneLine(callerOf(graph)(node));
  return node && hasNumberedId(node) ? oneLine(node.name) : id;
}

export function nodeText(match: Match, node: Node, side: Side): string {
  const [text, name] = [shortText(match, node.id, side), oneLine(node.name)];
  return match.isByPath || name === text || name === '' ? text : `${text} (${name})`;
}

export function connectionText(match: Match, connection: Connection, side: Side): string {
  const { arrowStart, arrowEnd, label } = connection;
  const arrow = arrowStart !== arrowEnd ? '→' : arrowEnd ? '↔' : '—';
  const [from, to] = endsOf(connection).map((id) => shortText(match, id, side));
  return `${from} ${arrow} ${to}${label ? `: ${oneLine(label)}` : ''}`;
}

export const hopTexts = (match: Match, { connectionIds }: FlowPath, side: Side): string[] =>
  connectionIds.flatMap((id) => {
    const connection = match.versions[side].getConnection(id);
    return connection ? connectionText(match, connection, side) : [];
  });

export const stepTexts = (match: Match, path: FlowPath, side: Side): string[] =>
  stepsIn(match.versions[side], path).map((step) =>
    oneLine(stepText(step, (id) => shortText(match, id, side)) + (step.note ? ` (${step.note})` : '')),
  );

/** The items of `list` that `other` lacks, counting each repeat. */
function without(list: readonly string[], other: readonly string[]): string[] {
  const left = groupBy(other, (item) => item);
  return list.filter((item) => left.get(item)?.pop() === undefined);
}

function describeLists(before: string[], after: string[]): string {
  const [gone, come] = [without(before, after), without(after, before)];
  const parts = [
    come.length > 0 && `gains ${come.join(', ')}`,
    gone.length > 0 && `loses ${gone.join(', ')}`,
  ];
  return parts.filter(Boolean).join('; ') || 'moved';
}

const LISTS = new Set(['hops', 'steps', 'rows', 'fragments']);

export const fieldName = (field: string): string => field.replace(/^properties\./, '');

/** A few words for each, such as `type: "function" → "store"`. */
export const describeFields = (fields: readonly FieldChange[]): string[] =>
  fields.map(({ field, before, after }) => {
    if (LISTS.has(field)) {
      const [earlier, later] = [before, after].map((list) => ((list ?? []) as string[][]).flat());
      return `${field}: ${describeLists(earlier, later)}`;
    }
    const [from, to] = [before, after].map((value) => JSON.stringify(value) ?? 'none');
    return `${fieldName(field)}: ${from} → ${to}`;
  });
