import { basename } from 'node:path';
import type { Diagnostic } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { arrange } from '../compiler/arrange';
import { errorsOf } from '../compiler/compile';
import type { DiagramDocument } from '../formats/types';
import { Failure } from './failure';
import { chooseDiagram, findDiagrams, whyEmpty } from './find-diagrams';
import { focusOn } from './focus';
import type { Input } from './inputs';
import { loadModels, rootFor } from './models';
import { interruptibly } from './program';
import { displayName, readInput } from './read-input';
import type { Settings } from './settings';
import { progress, warn } from './terminal';

export interface CompiledInput {
  /** For messages. */
  name: string;
  text: string;
  /** Without diagrams for a file that was found in a folder and holds none, or is past a limit. */
  document: DiagramDocument;
  diagnostics: Diagnostic[];
  /** It has errors, or warnings in strict mode. */
  hasFailed: boolean;
  /** Other files that went into it. */
  dependencies: string[];
}

/** Reads and compiles one input. `place: false` leaves the layout out. */
export async function compileInput(
  input: Input,
  settings: Settings,
  { place = true } = {},
): Promise<CompiledInput> {
  const { config, flags } = settings;
  const name = displayName(input.file);
  const document: DiagramDocument = { name: basename(input.stem), diagrams: [] };
  const result: CompiledInput = {
    name,
    text: '',
    document,
    diagnostics: [],
    hasFailed: false,
    dependencies: [],
  };
  try {
    const { text, kind } = await readInput(input.file, config.limits);
    const run = <Result>(stage: string, work: () => Result): Result => {
      progress(`${stage} ${name}…`);
      return interruptibly(text, work);
    };
    result.text = text;
    if (kind === 'markdown') document.markdown = text;
    const all = text.trim() === '' ? [] : run('Reading', () => findDiagrams(text, kind, name, config));
    if (all.length === 0 && input.isFound) return result;
    if (all.length === 0) throw new Failure(`${name} holds no diagram: ${whyEmpty(text, kind)}`, 1);
    document.diagrams = flags.diagram === undefined ? all : [chooseDiagram(all, flags.diagram, name)];

    for (const diagram of document.diagrams) {
      const { graph } = diagram;
      const files =
        kind === 'json' ? [] : await loadModels(graph, input.file, rootFor(input.file, flags.root));
      for (const file of files) result.dependencies.push(file);
      if (kind !== 'json') diagram.errors = errorsOf(graph.diagnostics, config.parser.strict);
      for (const diagnostic of graph.diagnostics) result.diagnostics.push(diagnostic);
    }
    result.hasFailed = result.diagnostics.some(
      ({ severity }) => severity === 'error' || config.parser.strict,
    );

    if (!result.hasFailed) document.diagrams = focusOn(document.diagrams, flags, input.isFound);

    // Built JSON keeps its positions unless a flag asks for others.
    const needsLayout =
      kind !== 'json' || (flags.layout ?? flags.spacing ?? flags.focus ?? flags.flow) !== undefined;
    if (kind === 'json' && flags.nesting === false)
      warn(`--no-nesting has no effect on ${name}, which is already nested`);
    if (place && needsLayout && !result.hasFailed) {
      run('Laying out', () => document.diagrams.forEach(({ graph }) => arrange(graph, config)));
    }
    return result;
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    return { ...result, diagnostics: error.diagnostics, hasFailed: true };
  } finally {
    progress();
  }
}
