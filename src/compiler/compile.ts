import { countsAsError, type Diagnostic, type Span } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { Graph } from '../model/graph';
import { assemble, UNTITLED } from './assemble';
import type { Config } from './config';
import { parse } from './parse';

/** Leads from a place in a diagram's clean text to that place in the user's file. */
export type Locate = (span: Span) => Span;

/** Clean text to a graph that is not yet placed. Past a limit it is empty, and its diagnostics say why. */
export function compile(text: string, config: Config): Graph {
  try {
    return assemble(parse(text, config.limits), config);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    return Object.assign(new Graph('graph_0', UNTITLED), { diagnostics: error.diagnostics });
  }
}

export const isPastLimit = ({ diagnostics }: Graph): boolean =>
  diagnostics.some(({ code }) => code === 'limit');

/** Moves every span of a compiled graph to the user's file. */
export function relocate(graph: Graph, locate: Locate): Graph {
  graph.diagnostics = graph.diagnostics.map((each) => ({ ...each, ...locate(each) }));
  graph.notes = graph.notes.map((each) => ({ ...each, ...locate(each) }));
  for (const node of graph.nodes.values()) if (node.modelSpan) node.modelSpan = locate(node.modelSpan);
  for (const [name, spans] of graph.iconSpans ?? []) graph.iconSpans?.set(name, spans.map(locate));
  return graph;
}

/** The errors as text, with the two warnings that 3d-ast-generator counts as errors, in its words. */
export function errorsOf(diagnostics: readonly Diagnostic[], isStrict: boolean): string[] {
  return diagnostics.flatMap(({ severity, line, message }) => {
    if (/^(?:Duplicate node ID|Connection references unknown \w+ node): /.test(message)) return [message];
    return countsAsError({ severity }, isStrict) ? [`Line ${line}: ${message}`] : [];
  });
}
