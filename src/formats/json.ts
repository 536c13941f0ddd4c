import type { Graph } from '../model/graph';
import { writeConnection, writeEnvelope, writeNode } from '../model/json-writer';
import { textBytes } from '../mesh-files/text-bytes';
import type { DiagramDocument, ExportOptions } from './types';

/** One item a line: short enough to diff, and never the whole graph as data at once. */
function* listText<Item>(items: Iterable<Item>, toData: (item: Item) => unknown): Generator<string> {
  let separator = '\n';
  yield '[';
  for (const item of items) {
    yield separator + JSON.stringify(toData(item));
    separator = ',\n';
  }
  yield ']';
}

function* graphText(graph: Graph, { theme, detail = graph.visual.detail }: ExportOptions): Generator<string> {
  const nodes = listText(graph.nodes.values(), writeNode);
  const connections = listText(graph.connections.values(), writeConnection);
  const envelope = {
    ...writeEnvelope(graph, nodes, connections),
    visual: { ...graph.visual, ...(theme && { theme, own: undefined }), detail },
  };
  let separator = '{';
  for (const [key, value] of Object.entries(envelope)) {
    yield `${separator}"${key}":`;
    yield* value === nodes ? nodes : value === connections ? connections : [JSON.stringify(value)];
    separator = ',\n';
  }
  yield '}\n';
}

function* documentText({ diagrams }: DiagramDocument, options: ExportOptions): Generator<string> {
  yield '{"formatVersion":1,"diagrams":[\n';
  for (const [at, { title, index, graph, errors, options: own }] of diagrams.entries()) {
    yield `${at > 0 ? ',' : ''}{"title":${JSON.stringify(title ?? graph.name)},"index":${index},"graph":`;
    yield* graphText(graph, { ...options, theme: own?.theme ?? options.theme });
    yield `,"errors":${JSON.stringify(errors)}}\n`;
  }
  yield ']}\n';
}

export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  textBytes(graphText(graph, options));

export const writeDocument = (document: DiagramDocument, options: ExportOptions): Uint8Array =>
  textBytes(documentText(document, options));
