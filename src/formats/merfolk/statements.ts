// The statements that hold selectors: views, rules and the legend's rows.
import type { Rule, Selector, ViewStatement } from '../../../grammar/ast';
import { quote } from '../../../grammar/diagnostic';
import { REACHES, showRule } from '../../../grammar/selectors';
import type { Graph } from '../../model/graph';
import { Selecting } from '../../model/queries/select';
import { labelOfRest, valuesByNode } from '../../view/color-by';
import type { Loss } from '../losses';
import { blockText, idText, quoted } from './words';

const KEYWORDS = new Set<string>([...REACHES, 'flow', 'unless', 'as']);

const wordText = (word: string): string => (KEYWORDS.has(word) ? quoted(word) : idText(word));

function selectorText(selector: Selector): string {
  if ('of' in selector)
    return `${selector.kind} ${selectorText(selector.of)}${selector.steps ? ` ${selector.steps.text}` : ''}`;
  const { kind, text } = selector;
  if (selector.kind === 'property') return `${wordText(selector.key.text)}=${idText(text)}`;
  return kind === 'flow' ? `flow ${quoted(text)}` : kind === 'tag' ? `#${idText(text)}` : wordText(text);
}

const listText = (selectors: readonly Selector[]): string => selectors.map(selectorText).join(', ');

export const viewLine = (statement: ViewStatement): string =>
  statement.kind === 'color'
    ? `color by ${idText(statement.key.text)}`
    : `${statement.kind} ${listText(statement.selectors)}${statement.isSequence ? ' as sequence' : ''}`;

export const ruleLine = (rule: Rule): string =>
  showRule(rule, selectorText) + (rule.reason === undefined ? '' : ` : ${quoted(rule.reason)}`);

/** The values that `color by` gives rows to. */
const coloredValues = (graph: Graph): Set<string> =>
  new Set(
    graph.visual.colorBy === undefined
      ? []
      : valuesByNode(new Selecting(graph), graph.visual.colorBy).values(),
  );

/** For a graph that has no statements: what it keeps of those that made it. */
export function* drawnViewLines(graph: Graph, closed: readonly string[]): Generator<string> {
  const { flow, colorBy } = graph.visual;
  if (flow !== undefined && graph.getFlowPathByName(flow)) yield `show flow ${quoted(flow)}`;
  if (closed.length > 0) yield `close ${closed.map(wordText).join(', ')}`;
  if (colorBy !== undefined && coloredValues(graph).size > 0) yield `color by ${idText(colorBy)}`;
}

export function* legendLines(graph: Graph, lose: Loss): Generator<string> {
  const colored = coloredValues(graph);
  if (graph.visual.colorBy !== undefined) colored.add(labelOfRest(graph.visual.colorBy));
  for (const { label, nodes = [], connections = [], breaches } of graph.visual.legend ?? []) {
    const block = blockText([['legend', label]]);
    if (nodes.length > 0 && !colored.has(label)) yield `style ${nodes.map(wordText).join(', ')}${block}`;
    const types = [...new Set(connections.flatMap((id) => graph.getConnection(id)?.type ?? []))];
    const isByType = types.flatMap((type) => graph.getConnectionsByType(type)).length === connections.length;
    if (types.length > 0 && isByType) yield `relstyle ${types.join(', ')}${block}`;
    if (!isByType || (breaches && !graph.rules)) lose(`the legend's row ${quote(label)}`);
  }
}
