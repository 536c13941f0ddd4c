import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { textBytes } from '../../mesh-files/text-bytes';
import type { Connection } from '../../model/connection';
import type { Graph } from '../../model/graph';
import { alignmentsOf, guidesOf } from '../../model/hints';
import { hasGuard, timelineOf } from '../../model/timeline';
import type { ExportOptions } from '../types';
import { connectionLine } from './connections';
import { FlowPathText } from './flow-paths';
import { labelFrom, labelText } from './labels';
import { nodeLines } from './nodes';
import type { Loss } from './properties';
import { idText, quoted } from './words';

function* headerLines(
  { name, description, metadata, notation, visual }: Graph,
  lose: Loss,
): Generator<string> {
  if (visual.own) lose("the diagram's own theme");
  if (name !== UNTITLED) yield `graph3d ${quoted(name)}`;
  if (description !== undefined) yield `description: ${quoted(description)}`;
  for (const [key, value] of Object.entries({
    ...metadata,
    ...(notation && { diagramKind: notation.kind }),
  })) {
    if (value === undefined || (Array.isArray(value) && ['guides', 'alignments', 'timeline'].includes(key)))
      continue;
    const isText = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
    if (isText && key !== 'title' && key !== 'description') yield `${idText(key)}: ${idText(String(value))}`;
    else lose(`the graph's metadata ${quote(key)}`);
  }
}

function* hintLines({ metadata }: Graph): Generator<string> {
  for (const { source, target } of guidesOf(metadata)) yield `${idText(source)} ~~~ ${idText(target)}`;
  for (const { mode, nodeIds } of alignmentsOf(metadata)) {
    if (nodeIds.length > 0) yield `align ${mode} ${nodeIds.map(idText).join(' ')}`;
  }
}

function* graphText(graph: Graph, lose: Loss): Generator<string> {
  const paths = new FlowPathText(graph);
  const lineOf = (connection: Connection): string =>
    connectionLine(connection, paths.tags.get(connection.id) ?? [], graph.notation !== undefined, lose);
  const connections = timelineOf(graph).map(({ kind, value, runs }) => {
    if (kind === 'message') return lineOf(graph.getConnection(value) as Connection);
    return `${kind}: ${hasGuard(kind) ? labelText(labelFrom(value, runs?.value), lose) : quoted(value)}`;
  });
  let gap = '';
  for (const section of [
    headerLines(graph, lose),
    nodeLines(graph, lose),
    connections,
    paths.lines(lose),
    hintLines(graph),
  ]) {
    let isFirst = true;
    for (const line of section) {
      yield `${isFirst ? gap : ''}${line}\n`;
      [isFirst, gap] = [false, '\n'];
    }
  }
}

/** Merfolk text that reads back as the same nodes, connections, nesting, styles and flow paths. */
export function write(graph: Graph, { onWarning }: ExportOptions): Uint8Array {
  const lost: string[] = [];
  const bytes = textBytes(graphText(graph, (what) => lost.push(what)));
  const more = lost.length > 1 ? ` and ${lost.length - 1} more` : '';
  if (lost.length > 0) onWarning?.(`Left out what Merfolk text cannot hold: ${lost[0]}${more}`);
  return bytes;
}
