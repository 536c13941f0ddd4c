import { basename } from 'node:path';
import { countsAsError, type Diagnostic, type Span } from '../../../grammar/diagnostic';
import { isOtherKind } from '../../../grammar/kinds';
import { DiagramError } from '../../../grammar/limits';
import { cleanText } from '../../compiler/source';
import { compileDocument, type DocumentOptions } from '../../document/compile';
import type { Diagram } from '../../document/diagram';
import { isQuotable } from '../../document/language-of';
import { holdsFences, LANGUAGES } from '../../document/languages';
import { storedDiagrams, StoredError } from '../../document/stored';
import { documentDiagram, type DiagramDocument, type DocumentDiagram } from '../../formats/types';
import { importFiles, lineFinder, quotable, type ImportFiles } from '../../plugins/import-files';
import { whyNoPart, type View } from '../../view/view';
import { Failure } from '../failure';
import { progress, warn } from '../output/terminal';
import { interruptibly } from '../program';
import { parseBigJson } from './big-json';
import { noteEncoding } from './decode';
import { failedWhole, failureOf } from './failures';
import { chooseDiagram, reportNotes, whyEmpty } from './find-diagrams';
import type { Input } from './inputs';
import { listingOf } from './manifest-folder';
import { modelsFrom, rootFor } from './models';
import { displayName, readInput } from './read-input';
import type { Settings } from './settings';
import { fillsPage, isFaulty, pageDiagrams } from './unasked';

export interface CompiledInput {
  /** For messages. */
  name: string;
  text: string;
  /** Whether a message or a page may repeat its lines. */
  isQuotable: boolean;
  /** Without diagrams for a file that was found in a folder and holds none, or is past a limit. */
  document: DiagramDocument;
  /** What a page shows: the document, and the other kinds of Mermaid diagram in it. */
  page: DiagramDocument;
  /** Those that were asked for, as they were compiled. */
  diagrams: Diagram[];
  diagnostics: Diagnostic[];
  /** It has errors, or warnings in strict mode. */
  hasFailed: boolean;
  /** The other files that went into it, or would have if they were there. */
  dependencies: ReadonlySet<string>;
  imports: ImportFiles;
  /** The line that a diagnostic is on, in whichever file that is. */
  lineAt: (place: Span) => string;
}

export interface CompileOptions extends Pick<DocumentOptions, 'brokenRules'> {
  /** `false` leaves the layout out. */
  place?: boolean;
  /** Whether a page is made of it, alone or among other outputs. */
  page?: 'alone' | 'too';
  /** Diagrams with errors get a `failure`, and do not keep the others from being placed. */
  keepGoing?: boolean;
  /** Gets the dependencies, also when compiling throws. */
  sought?: Set<string>;
}

/** The view of each diagram that has it. One with errors stays whole, and gets a `failure`. */
function placeAll(compiled: CompiledInput, view: View, mayLack: boolean): DocumentDiagram[] {
  const fault = whyNoPart(
    compiled.diagrams.map(({ model }) => model),
    view,
  );
  if (fault && !mayLack && !compiled.hasFailed) throw new Failure(fault, 1);
  return compiled.diagrams.flatMap((diagram) => {
    const failure = failureOf(compiled, diagram.model.diagnostics, diagram.config.parser.strict);
    if (!failure && whyNoPart([diagram.model], view)) return [];
    return { ...documentDiagram(diagram, diagram.place(failure ? { detail: view.detail } : view)), failure };
  });
}

/** Reads and compiles one input. */
export async function compileInput(
  input: Input,
  settings: Settings,
  { place = true, page, keepGoing, brokenRules, sought = new Set() }: CompileOptions = {},
): Promise<CompiledInput> {
  const { config, flags } = settings;
  const { memo } = input;
  memo?.begin(config);
  const name = input.stored?.name ?? displayName(input.file);
  const document: DiagramDocument = { name: basename(input.stem), diagrams: [] };
  const root = rootFor(input.file, flags.root, input.folder);
  const imports = input.stored?.imports(root) ?? importFiles(input.file, name, root, sought);
  const result: CompiledInput = {
    name,
    text: '',
    isQuotable: false,
    document,
    page: document,
    diagrams: [],
    diagnostics: [],
    hasFailed: false,
    dependencies: sought,
    imports,
    lineAt: lineFinder((file = name) => {
      if (!result.isQuotable) return '';
      return file === name ? result.text : quotable(file, imports.files.get(file)?.text);
    }),
  };
  let isUnasked = false;
  const isLeftOut = (diagnostics: readonly Diagnostic[]): boolean =>
    isFaulty(name, diagnostics, config.parser.strict, 'the file is skipped');
  try {
    const given = input.stored ?? (input.members && { name, bytes: listingOf(input.file, input.members) });
    const { text, language, bytes, isBigJson } = await readInput(input.file, config.limits, given);
    const run = <Result>(stage: string, work: () => Result): Result => {
      progress(`${stage} ${name}…`);
      return interruptibly(text, work);
    };
    Object.assign(result, { text, isQuotable: isQuotable(text, name, language) });
    if (holdsFences(language)) Object.assign(document, { markdown: text, isMdx: language === 'mdx' });
    const isFilled = page !== undefined && holdsFences(language) && fillsPage(settings);
    const isPage = isFilled && page === 'alone';
    const mayGo = input.isFound && LANGUAGES[language].holds === 'diagram' && config.parser.mermaid !== 'all';
    isUnasked = mayGo && isOtherKind(cleanText(text));
    const layout = {
      algorithm: flags.layout,
      nodeSpacing: flags.spacing,
      look: flags.look,
      aspect: flags.aspect,
      fixesTheme: flags.theme !== undefined,
    };
    const options = {
      ...modelsFrom(input.file, root, sought),
      path: name,
      language,
      config,
      layout,
      memo,
      imports: imports.read,
      brokenRules,
    };
    const compiled = await run('Reading', () => {
      if (!isBigJson && text.trim() !== '') return compileDocument(text, options);
      const diagrams = isBigJson ? storedDiagrams(() => parseBigJson(bytes), config, options) : [];
      return { language, diagrams, diagnostics: [], notes: [] };
    });
    reportNotes(compiled, name, config, { isPage, isFound: input.isFound });
    for (const [file, decoded] of imports.files) noteEncoding(file, decoded);
    // Empty diagrams count only beside one that is not.
    const isEmpty =
      compiled.diagnostics.length === 0 && compiled.diagrams.every(({ model }) => model.nodes.size === 0);
    const all = isEmpty && language !== 'json' ? [] : compiled.diagrams;
    if (isUnasked && (flags.diagram !== undefined || isLeftOut(compiled.diagnostics))) return result;
    const extras = isFilled ? run('Laying out', () => pageDiagrams(text, all.length, options)) : [];
    if (extras.length > 0) result.page = { ...document, diagrams: extras };
    if (all.length === 0 && (input.isFound || (isPage && extras.length > 0))) return result;
    if (all.length === 0) throw new Failure(`${name} holds no diagram: ${whyEmpty(name, text, compiled)}`, 1);
    if (language === 'json' && flags.nesting === false)
      warn(`--no-nesting has no effect on ${name}, which is already nested`);

    result.diagrams = flags.diagram === undefined ? all : [chooseDiagram(all, flags.diagram, name)];
    result.diagnostics =
      flags.diagram === undefined ? compiled.diagnostics : result.diagrams[0].model.diagnostics;
    result.hasFailed = result.diagnostics.some((each) => countsAsError(each, config.parser.strict));
    document.diagrams =
      place && (keepGoing || !result.hasFailed)
        ? run('Laying out', () => placeAll(result, flags, input.isFound))
        : result.diagrams.map((diagram) => documentDiagram(diagram, diagram.model));
    if (extras.length > 0) result.page.diagrams = [...document.diagrams, ...extras];
    return result;
  } catch (error) {
    if (error instanceof StoredError) throw new Failure(error.message, 1);
    if (!(error instanceof DiagramError)) throw error;
    if (isUnasked && isLeftOut(error.diagnostics)) return result;
    const failed = { ...result, diagnostics: error.diagnostics, hasFailed: true };
    return keepGoing ? failedWhole(failed) : failed;
  } finally {
    progress();
  }
}
