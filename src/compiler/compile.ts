import { countsAsError, type Diagnostic, type Span } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import type { Graph } from '../model/graph';
import { assemble } from './assemble';
import type { Config } from './config';
import { parse } from './parse';

/** Leads from a place in a diagram's clean text to that place in the user's file. */
export type Locate = (span: Span) => Span;

export const relocated = (diagnostics: readonly Diagnostic[], locate: Locate): Diagnostic[] =>
  diagnostics.map((diagnostic) => ({ ...diagnostic, ...locate(diagnostic) }));

/** Clean text to a graph that is not yet placed. Throws a DiagramError past a limit. */
export function compile(text: string, config: Config, locate: Locate, id?: string): Graph {
  try {
    const graph = assemble(parse(text, config.limits), config, id);
    graph.diagnostics = relocated(graph.diagnostics, locate);
    for (const node of graph.nodes.values()) if (node.modelSpan) node.modelSpan = locate(node.modelSpan);
    return graph;
  } catch (error) {
    throw error instanceof DiagramError ? new DiagramError(relocated(error.diagnostics, locate)) : error;
  }
}

/** The errors as text, with the two warnings that 3d-ast-generator counts as errors, in its words. */
export function errorsOf(diagnostics: readonly Diagnostic[], isStrict: boolean): string[] {
  return diagnostics.flatMap(({ severity, line, message }) => {
    if (/^(?:Duplicate node ID|Connection references unknown \w+ node): /.test(message)) return [message];
    return countsAsError({ severity }, isStrict) ? [`Line ${line}: ${message}`] : [];
  });
}
