import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import type { Graph } from '../../model/graph';
import { traitsOf } from '../../model/kinds';
import { timelineOf } from '../../model/timeline';
import { directionOf } from '../../placement/layout-input';
import { resolveTheme } from '../../scene/theme';
import { writeWithLosses, type Loss } from '../losses';
import type { ExportOptions } from '../types';
import { Body } from './body';
import { labelText } from './labels';
import { colorText, propertyAttributes, type Setting } from './properties';
import { attributesOf, drawable, idText } from './words';

/** Any other is only the graph's label, so that the first line tells at a glance that this is DOT. */
const PLAIN_TITLE = /^[^\p{C}\\]{1,100}$/u;

function reportTheRest(graph: Graph, lose: Loss): void {
  const { hasTimeline } = traitsOf(graph);
  if (hasTimeline) lose("the sequence's lifelines");
  else for (const { name } of graph.getAllFlowPaths()) lose(`the flow path ${quote(name)}`);
  for (const { kind } of timelineOf(graph))
    if (kind !== 'message' && kind !== 'note' && kind !== 'end') lose(`the sequence's ${quote(kind)}`);
  for (const { label } of graph.visual.legend ?? []) lose(`the legend's row ${quote(label)}`);
  if (graph.rules?.length) lose('the rules');
}

function* textOf(graph: Graph, lose: Loss): Generator<string> {
  const { name, visual } = graph;
  // Graphviz draws on white, unless the diagram has a ground of its own.
  const theme = resolveTheme({ ...visual, theme: 'light' });
  // Between participants side by side, each message has a line of its own for its label.
  const direction = traitsOf(graph).hasTimeline ? 'LR' : directionOf(graph);
  const isSideways = direction === 'LR' || direction === 'RL';
  const setting: Setting = { theme, direction, isSideways, isTyped: visual.dialect !== 'mermaid', lose };
  const body = new Body(graph, setting);
  const hasTitle = name !== UNTITLED && name !== '';
  const hasGround = theme.dark || (visual.background ?? visual.own?.background) !== undefined;
  const everywhere = attributesOf({ fontname: 'Helvetica', fontcolor: theme.dark && colorText(theme.text) });
  const own = new Map([
    ...attributesOf({
      label: hasTitle && labelText(drawable(name)),
      bgcolor: hasGround && colorText(theme.background),
    }),
    ...propertyAttributes('graph', graph, 'the graph', lose),
  ]);
  const layout = attributesOf({
    labelloc: hasTitle && 't',
    rankdir: direction !== 'TB' && direction,
    // Ranking each cluster by itself, Graphviz 2.43 fails on big graphs with "trouble in init_rank".
    newrank: body.hasClusters && 'true',
    compound: body.isCompound && 'true',
    // In inches. At the usual half, only its head is left of a line that ends on a cluster.
    ranksep: body.isCompound && '0.8',
  });
  yield hasTitle && PLAIN_TITLE.test(name) ? `digraph ${idText(name)} {\n` : 'digraph {\n';
  yield* body.lines(own, layout, everywhere);
  yield '}\n';
  reportTheRest(graph, lose);
}

/**
 * One directed graph, which Graphviz lays out itself. It has what the picture shows, so a closed container is one node.
 * A connection's `length` is `minlen` and its face a port. A guide, or a connection that only nests a node, is an invisible
 * edge, and a note's tether a dashed one. An `align` across the flow is `rank=same`, which does not keep its order.
 * A sequence is its participants and its numbered messages. A formula is written as its characters.
 */
export const write = (graph: Graph, options: ExportOptions): Uint8Array =>
  writeWithLosses('DOT', (lose) => textOf(graph, lose), options);
