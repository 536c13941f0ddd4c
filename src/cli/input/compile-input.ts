import { basename } from 'node:path';
import { countsAsError, type Diagnostic } from '../../../grammar/diagnostic';
import { isOtherKind } from '../../../grammar/kinds';
import { DiagramError } from '../../../grammar/limits';
import { errorsOf } from '../../compiler/compile';
import { cleanText } from '../../compiler/source';
import type { DiagramDocument, DocumentDiagram } from '../../formats/types';
import { dialectOf } from '../../markdown/fences';
import { arrange } from '../../placement/arrange';
import { Failure } from '../failure';
import { progress, warn } from '../output/terminal';
import { interruptibly } from '../program';
import { failedWhole, markFailures } from './failures';
import { chooseDiagram, findDiagrams, whyEmpty } from './find-diagrams';
import { focusOn } from './focus';
import type { Input } from './inputs';
import { loadModels, rootFor } from './models';
import { displayName, readInput } from './read-input';
import type { Settings } from './settings';
import { readStoredJson } from './stored-json';
import { fillsPage, isFaulty, pageDiagrams } from './unasked';

export interface CompiledInput {
  /** For messages. */
  name: string;
  text: string;
  /** Without diagrams for a file that was found in a folder and holds none, or is past a limit. */
  document: DiagramDocument;
  /** What a page shows: the document, and the other kinds of Mermaid diagram in it. */
  page: DiagramDocument;
  diagnostics: Diagnostic[];
  /** It has errors, or warnings in strict mode. */
  hasFailed: boolean;
  /** Other files that went into it. */
  dependencies: string[];
}

/** A document with no text of its own, and nothing to report. */
export function soundInput(name: string, document: DiagramDocument): CompiledInput {
  return { name, text: '', document, page: document, diagnostics: [], hasFailed: false, dependencies: [] };
}

export interface CompileOptions {
  /** `false` leaves the layout out. */
  place?: boolean;
  /** Whether a page is made of it, alone or among other outputs. */
  page?: 'alone' | 'too';
  /** Diagrams with errors get a `failure`, and do not keep the others from being placed. */
  keepGoing?: boolean;
}

/** Reads and compiles one input. */
export async function compileInput(
  input: Input,
  settings: Settings,
  { place = true, page, keepGoing }: CompileOptions = {},
): Promise<CompiledInput> {
  const { config, flags } = settings;
  const { memo } = input;
  memo?.begin(config);
  const name = input.stored?.name ?? displayName(input.file);
  const document: DiagramDocument = { name: basename(input.stem), diagrams: [] };
  const result = soundInput(name, document);
  let isUnasked = false;
  const isLeftOut = (diagnostics: readonly Diagnostic[]): boolean =>
    isFaulty(name, diagnostics, config.parser.strict, 'the file is skipped');
  try {
    const { text, kind, bytes, isBigJson } = await readInput(input.file, config.limits, input.stored);
    const run = <Result>(stage: string, work: () => Result): Result => {
      progress(`${stage} ${name}…`);
      return interruptibly(text, work);
    };
    result.text = text;
    if (kind === 'markdown') Object.assign(document, { markdown: text, ...dialectOf(name) });
    const isFilled = page !== undefined && kind === 'markdown' && fillsPage(settings);
    const isPage = isFilled && page === 'alone';
    const mayGo = input.isFound && kind === 'diagram' && config.parser.mermaid !== 'all';
    isUnasked = mayGo && isOtherKind(cleanText(text));
    const find = (): DocumentDiagram[] =>
      isBigJson
        ? readStoredJson(bytes, name)
        : findDiagrams(text, kind, name, config, isPage, memo?.compilerFor);
    const all = text.trim() === '' ? [] : run('Reading', find);
    if (isUnasked && (flags.diagram !== undefined || isLeftOut(all[0]?.graph.diagnostics ?? [])))
      return result;
    const extras = isFilled
      ? run('Laying out', () => pageDiagrams(text, name, all.length, settings, memo))
      : [];
    if (extras.length > 0) result.page = { ...document, diagrams: [...all, ...extras] };
    if (all.length === 0 && (input.isFound || (isPage && extras.length > 0))) return result;
    if (all.length === 0) throw new Failure(`${name} holds no diagram: ${whyEmpty(text, kind, name)}`, 1);
    document.diagrams = flags.diagram === undefined ? all : [chooseDiagram(all, flags.diagram, name)];

    for (const diagram of document.diagrams) {
      const { graph } = diagram;
      if (flags.detail !== undefined) graph.visual.detail = flags.detail;
      const files =
        kind === 'json' ? [] : await loadModels(graph, input.file, rootFor(input.file, flags.root));
      for (const file of files) result.dependencies.push(file);
      if (kind !== 'json') diagram.errors = errorsOf(graph.diagnostics, config.parser.strict);
      for (const diagnostic of graph.diagnostics) result.diagnostics.push(diagnostic);
    }
    result.hasFailed = result.diagnostics.some((each) => countsAsError(each, config.parser.strict));

    if (keepGoing && result.hasFailed) markFailures(result, config.parser.strict);
    const goesOn = !result.hasFailed || keepGoing;
    if (goesOn) document.diagrams = focusOn(document.diagrams, flags, input.isFound || result.hasFailed);

    // Built JSON keeps its positions unless a flag asks for others.
    const needsLayout =
      kind !== 'json' || (flags.layout ?? flags.spacing ?? flags.focus ?? flags.flow) !== undefined;
    if (kind === 'json' && flags.nesting === false)
      warn(`--no-nesting has no effect on ${name}, which is already nested`);
    if (place && needsLayout && goesOn) {
      run('Laying out', () =>
        document.diagrams.forEach(({ graph }) => (memo?.arrange ?? arrange)(graph, config)),
      );
    }
    return result;
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    if (isUnasked && isLeftOut(error.diagnostics)) return result;
    const failed = { ...result, diagnostics: error.diagnostics, hasFailed: true };
    return keepGoing ? failedWhole(failed) : failed;
  } finally {
    progress();
  }
}
