// For `--keep-going`: what stands in the place of a diagram that cannot be built.
import { countsAsError, type Diagnostic } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { errorsOf } from '../../compiler/compile';
import { Graph } from '../../model/graph';
import { problemLines } from '../../plugins/problems';
import type { CompiledInput } from './compile-input';

const MOST_SHOWN = 10;

/** Undefined for a diagram without errors. */
export function failureOf(
  { name, lineAt }: CompiledInput,
  diagnostics: readonly Diagnostic[],
  isStrict: boolean,
): string[] | undefined {
  const errors = diagnostics.filter((each) => countsAsError(each, isStrict));
  if (errors.length === 0) return undefined;
  return errors
    .slice(0, MOST_SHOWN)
    .flatMap((error) => problemLines({ ...error, file: error.file ?? name, excerpt: lineAt(error) }))
    .concat(errors.length > MOST_SHOWN ? `and ${errors.length - MOST_SHOWN} more` : []);
}

/** An input that is past a limit is one diagram that failed. */
export function failedWhole(compiled: CompiledInput): CompiledInput {
  const graph = Object.assign(new Graph('graph_0', UNTITLED), { diagnostics: compiled.diagnostics });
  const [errors, failure] = [
    errorsOf(graph.diagnostics, false),
    failureOf(compiled, graph.diagnostics, false),
  ];
  const document = { name: compiled.document.name, diagrams: [{ index: 0, graph, errors, failure }] };
  return { ...compiled, document, page: document };
}
