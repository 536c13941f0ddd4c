import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { endsOf, type Connection } from '../../model/connection';
import type { Graph } from '../../model/graph';
import { alignmentsOf, guidesOf } from '../../model/hints';
import { Selecting } from '../../model/queries/select';
import { hasGuard, timelineOf } from '../../model/timeline';
import { viewOf } from '../../view/statements';
import { writeWithLosses, type Loss } from '../losses';
import type { ExportOptions } from '../types';
import { connectionLine } from './connections';
import { FlowPathText } from './flow-paths';
import { labelFrom, labelText } from './labels';
import { nodeLines } from './nodes';
import { drawnViewLines, legendLines, ruleLine, viewLine } from './statements';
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

/** `headers` has the name and the metadata, and `view` the lines that make a view of the graph. */
function* graphText(
  graph: Graph,
  lose: Loss,
  headers = graph,
  view: Iterable<string> = [],
): Generator<string> {
  const paths = new FlowPathText(graph);
  const lineOf = (connection: Connection): string =>
    connectionLine(connection, paths.tags.get(connection.id) ?? [], graph.notation !== undefined, lose);
  const connections = timelineOf(graph).map(({ kind, value, runs }) => {
    if (kind === 'message') return lineOf(graph.getConnection(value) as Connection);
    return `${kind}: ${hasGuard(kind) ? labelText(labelFrom(value, runs?.value), lose) : quoted(value)}`;
  });
  let gap = '';
  for (const section of [
    headerLines(headers, lose),
    nodeLines(graph, lose),
    connections,
    paths.lines(lose),
    hintLines(graph),
    legendLines(graph, lose),
    (graph.rules ?? []).map(ruleLine),
    view,
  ]) {
    let isFirst = true;
    for (const line of section) {
      yield `${isFirst ? gap : ''}${line}\n`;
      [isFirst, gap] = [false, '\n'];
    }
  }
}

/** What a program may change and a layout does not. */
const contentOf = ({ nodes, connections, flowPaths }: Graph): string =>
  JSON.stringify([
    Array.from(nodes.values(), (node) => [
      node.id,
      node.name,
      node.type,
      node.parent,
      node.description,
      node.metadata,
      node.visual.color,
    ]),
    Array.from(connections.values(), (each) => [
      endsOf(each),
      each.type,
      each.label,
      each.metadata,
      each.visual.color,
    ]),
    [...flowPaths.values()],
  ]);

/** A view is printed as its whole model and its statements, unless a program has changed it since they made it. */
function textOf(graph: Graph, lose: Loss): Generator<string> {
  const { viewOf: model, madeBy, closed } = graph;
  if (model && madeBy) {
    const { statements, frame } = madeBy;
    const again = viewOf(new Selecting(model), statements, true, frame);
    // A sequence has headers of our making.
    const isSequence = statements.some((each) => 'isSequence' in each) && graph.notation;
    const headers = isSequence ? Object.assign(Object.create(frame) as Graph, { name: graph.name }) : graph;
    if (contentOf(graph) === contentOf(again))
      return graphText(model, lose, headers, statements.map(viewLine));
    lose('the rest of the model, as this view of it was changed');
    return graphText(graph, lose, graph, drawnViewLines(graph, []));
  }
  return graphText(closed?.whole ?? graph, lose, graph, drawnViewLines(graph, closed?.ids ?? []));
}

/**
 * One Merfolk text, without imports, that reads back as the same diagram. A `style` becomes each node's own properties.
 * The ids of connections and flow paths are not written, so they get new ones when the text is read.
 */
export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  writeWithLosses('Merfolk text', (lose) => textOf(graph, lose), options);
