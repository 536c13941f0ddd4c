import { countsAsError, type Diagnostic, type Span } from '../../grammar/diagnostic';
import type { Graph } from '../model/graph';
import { asError } from './rules';

/** Leads from a place in a diagram's clean text to that place in the user's file. */
export type Locate = (span: Span) => Span;

export const isPastLimit = ({ diagnostics }: Graph): boolean =>
  diagnostics.some(({ code }) => code === 'limit');

/** For a host that checks and does not draw, a broken rule is an error. */
export const withRulesAsErrors = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.map((each) => (each.code === 'rule' ? asError(each) : each));

/** Moves every span of a compiled graph to the user's file. Those of imported files are in their places already. */
export function relocate(graph: Graph, locateOwn: Locate): Graph {
  const locate: Locate = (span) => (span.file === undefined ? locateOwn(span) : span);
  graph.diagnostics = graph.diagnostics.map((each) => ({ ...each, ...locate(each) }));
  graph.notes = graph.notes.map((each) => ({ ...each, ...locate(each) }));
  for (const node of graph.nodes.values()) if (node.modelSpan) node.modelSpan = locate(node.modelSpan);
  for (const [name, spans] of graph.iconSpans ?? []) graph.iconSpans?.set(name, spans.map(locate));
  return graph;
}

/** The errors as text, with the two warnings that 3d-ast-generator counts as errors, in its words. */
export function errorsOf(diagnostics: readonly Diagnostic[], isStrict: boolean, path?: string): string[] {
  return diagnostics.flatMap(({ severity, file, line, message }) => {
    const isOld = /^(?:Duplicate node ID|Connection references unknown \w+ node): /.test(message);
    if (!isOld && !countsAsError({ severity }, isStrict)) return [];
    if (file !== undefined && file !== path) return [`Line ${line} of ${file}: ${message}`];
    return [isOld ? message : `Line ${line}: ${message}`];
  });
}
