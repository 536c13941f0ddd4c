// The one way from a file's text to its diagrams, for the commands, the plugins, the playground and the editors.
import {
  diagnose,
  findingKey,
  NOWHERE,
  type Diagnostic,
  type Finding,
  type Note,
} from '../../grammar/diagnostic';
import { otherMermaidKind } from '../../grammar/dialect';
import { splitGraphs } from '../../grammar/dot/split';
import { isOtherKind } from '../../grammar/kinds';
import { withRulesAsErrors } from '../compiler/compile';
import { resolveConfig, type PartialConfig } from '../compiler/config';
import { cleanText, Source } from '../compiler/source';
import { fillIcons, loadIcons, wantsIcons, type PackLoader } from '../graphics/attach';
import type { IconSources } from '../graphics/look-up';
import type { Graph } from '../model/graph';
import { loadModels, wantsModels, type ModelLoader } from '../node-models/attach';
import { compileBlock } from './blocks';
import type { Diagram, LayoutChoice } from './diagram';
import type { ImportReader } from './imports/link';
import { PatientReader } from './imports/readers';
import { languageOf } from './language-of';
import { holdsFences, isSource, LANGUAGES, type Language } from './languages';
import { isDiagram, readFenceInfo, readFences, type Fence, type MissedFence } from './markdown/fences';
import type { DiagramMemo } from './memo';
import { storedDiagrams } from './stored';

export interface DocumentOptions {
  /** Its extension tells the language, and each diagnostic and note has it as its `file`. */
  path?: string;
  /** In place of what `path` says. With neither, the text tells. */
  language?: Language;
  config?: PartialConfig;
  /** Wins over every fence, header and the config, and places stored graphs afresh. */
  layout?: LayoutChoice;
  /**
   * Gives the files that diagrams import, and the 3D files and images that they name, by their paths from the
   * document. Like `packs`, it may return a promise.
   */
  load?: ModelLoader;
  /** Gives the Iconify packs that icons such as `mdi:database` are from. */
  packs?: PackLoader;
  /** A broken rule is a warning, so that its diagram is drawn. A program that only checks can make it an error. */
  brokenRules?: 'warning' | 'error';
  /** @internal For imports, in place of `load`, from a host that has them at once. */
  imports?: ImportReader;
  /** @internal For icons, in place of `load` and `packs`, from a host that has them at once. */
  icons?: IconSources;
  /** @internal In place of `loadModels`, for a host that cannot wait or that decodes on a thread. */
  attach?: (graph: Graph, load: never) => undefined | Promise<void>;
  /** @internal The text is the content of one fence, which the host's own markdown parser has found. */
  fence?: {
    info: string;
    index: number;
    heading?: string;
    /** All of its file, for `import "#Title"`. */
    document?: string;
    /** The host moves its own findings to their places, and knows them by their having no `file`. */
    isMoved?: boolean;
  };
  /** @internal Which fences are compiled, if not those that the config asks for. */
  takes?: (fence: Fence) => boolean;
  /** @internal */
  memo?: DiagramMemo;
}

export interface CompiledDocument {
  language: Language;
  diagrams: Diagram[];
  /** Those of all its diagrams. One in a file that several of them import is listed once. */
  diagnostics: Diagnostic[];
  notes: Note[];
  /** @internal The fences that were left out, and the lines that only look like a diagram's fence. */
  left?: () => { skipped: Fence[]; missed: MissedFence[] };
}

export const NO_GRAPH =
  'only flowcharts and sequence, class, state, ER, C4 and architecture diagrams are compiled';

function readDocument(text: string, options: DocumentOptions): Omit<CompiledDocument, 'diagnostics'> {
  const { path, fence, layout, memo, imports } = options;
  const config = resolveConfig(options.config);
  const language = fence ? 'merfolk' : languageOf(text, path, options.language);
  if (LANGUAGES[language].holds === 'graphs')
    return { language, diagrams: storedDiagrams(() => JSON.parse(text), config, options), notes: [] };
  const source = new Source(text, config.limits);
  const around = {
    source,
    path,
    config,
    layout,
    memo,
    imports,
    text: fence ? fence.document : text,
    isMoved: fence?.isMoved,
    language,
  };
  if (holdsFences(language)) {
    const {
      takes = (each: Fence): boolean =>
        isDiagram(each.language, each.content, config.parser.mermaid, config.parser.sources),
    } = options;
    const found = readFences(source.text, { isMdx: language === 'mdx' });
    const diagrams = found.fences.filter(takes).map((each, index) => compileBlock(each, index, around));
    const left: CompiledDocument['left'] = () => ({
      skipped: found.fences.filter((each) => !takes(each)),
      missed: found.missed,
    });
    return { language, diagrams, notes: [], left };
  }
  const kind =
    fence || isSource(language) || isOtherKind(source.text) ? undefined : otherMermaidKind(source.text);
  if (kind)
    return {
      language,
      diagrams: [],
      notes: [diagnose('skipped', { ...NOWHERE, file: path }, `skipped the Mermaid ${kind}: ${NO_GRAPH}`)],
    };
  const whole = {
    ...readFenceInfo(cleanText(fence?.info ?? '')),
    content: source.text,
    lineStart: 0,
    lineEnd: Infinity,
    heading: fence?.heading,
  };
  const parts = language === 'dot' ? splitGraphs(source.text) : [{}];
  const first = fence?.index ?? 0;
  const diagrams = parts.map((part, at) => compileBlock({ ...whole, ...part }, first + at, around));
  return { language, diagrams, notes: [] };
}

/**
 * Compiles markdown, a diagram or stored JSON. With `load` or `packs`, await the result. A fault in a diagram is a
 * diagnostic: only a wrong config, JSON that is no graph and a text past `limits.sourceSize` make it throw.
 *
 * @example
 * const { diagrams } = await compileDocument(text, { path: 'docs/shop.md', load });
 * const graph = diagrams[0].place({ focus: 'Cart' });
 */
export function compileDocument(
  text: string,
  options?: DocumentOptions & { load?: undefined; packs?: undefined },
): CompiledDocument;
/** @internal */
export function compileDocument(
  text: string,
  options: DocumentOptions & { attach: (...args: never[]) => undefined },
): CompiledDocument;
export function compileDocument(
  text: string,
  options: DocumentOptions,
): CompiledDocument | Promise<CompiledDocument>;
export function compileDocument(
  text: string,
  options: DocumentOptions = {},
): CompiledDocument | Promise<CompiledDocument> {
  if (!options.load || options.imports) return attachFiles(readDocument(text, options), options);
  const reader = new PatientReader(options.load);
  const read = reader.settle(() => readDocument(text, { ...options, imports: reader.read }));
  return read instanceof Promise
    ? read.then((each) => attachFiles(each, options))
    : attachFiles(read, options);
}

/** Without those that an earlier list has. */
function eachOnce<Found extends Finding>(lists: readonly Found[][]): Found[] {
  const seen = new Set<string>();
  return lists.flatMap((list) => {
    const fresh = list.filter((each) => each.file === undefined || !seen.has(findingKey(each)));
    for (const each of fresh) seen.add(findingKey(each));
    return fresh;
  });
}

function attachFiles(
  document: Omit<CompiledDocument, 'diagnostics'>,
  options: DocumentOptions,
): CompiledDocument | Promise<CompiledDocument> {
  const { load, packs, icons, attach = loadModels } = options;
  const models = document.diagrams.map(({ model }) => model);
  if (options.brokenRules === 'error')
    for (const model of models) model.diagnostics = withRulesAsErrors(model.diagnostics);
  const finish = (): CompiledDocument => ({
    ...document,
    diagnostics: eachOnce(models.map(({ diagnostics }) => diagnostics)),
    notes: eachOnce([document.notes, ...models.map(({ notes }) => notes)]),
  });
  // Stored graphs hold their models and icons.
  if (LANGUAGES[document.language].holds === 'graphs') return finish();
  const pending = load
    ? models.filter(wantsModels).flatMap((model) => attach(model, load as never) ?? [])
    : [];
  for (const model of models.filter(wantsIcons)) {
    if (icons) fillIcons(model, icons);
    else if (load ?? packs) pending.push(loadIcons(model, { load, packs }));
  }
  return pending.length === 0 ? finish() : Promise.all(pending).then(finish);
}
