import { basename } from 'node:path';
import { quote, type Diagnostic } from '../../grammar/diagnostic';
import { otherMermaidKind } from '../../grammar/dialect';
import { DiagramError } from '../../grammar/limits';
import { didYouMean } from '../../grammar/nearest';
import { arrange } from '../compiler/arrange';
import { UNTITLED } from '../compiler/assemble';
import { compileMarkdown } from '../compiler/blocks';
import { compile, errorsOf } from '../compiler/compile';
import type { Config } from '../compiler/config';
import type { Fence } from '../compiler/fences';
import { Source } from '../compiler/source';
import type { DiagramDocument, DocumentDiagram } from '../formats/types';
import { Failure } from './failure';
import { focusOn } from './focus';
import type { Input, InputKind } from './inputs';
import { loadModels, rootFor } from './models';
import { interruptibly } from './program';
import { displayName, readInput } from './read-input';
import type { Settings } from './settings';
import { readStoredJson } from './stored-json';
import { note, progress, warn } from './terminal';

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

function noteSkipped(name: string, skipped: readonly Fence[], { parser }: Config): void {
  if (skipped.length === 0) return;
  const lines = skipped.slice(0, 10).map((fence) => fence.lineStart);
  const places = `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${skipped.length > 10 ? ' and more' : ''}`;
  const reason = parser.mermaid ? 'only flowcharts are compiled' : 'parser.mermaid is off';
  note(`${name}: skipped the Mermaid at ${places}: ${reason}`);
}

function readDiagrams(text: string, kind: InputKind, name: string, config: Config): DocumentDiagram[] {
  if (kind === 'json') return readStoredJson(text, name);
  if (kind === 'markdown') {
    const { diagrams, skipped } = compileMarkdown(text, config);
    noteSkipped(name, skipped, config);
    return diagrams.map(({ block: { title, index, lineStart }, graph }) => ({
      title,
      index,
      lineStart,
      graph,
      errors: [],
    }));
  }
  const source = new Source(text, config.limits);
  const otherKind = otherMermaidKind(source.text);
  if (otherKind) {
    note(`${name}: skipped the Mermaid ${otherKind}: only flowcharts are compiled`);
    return [];
  }
  const graph = compile(source.text, config, source.locate);
  const isEmpty = graph.nodes.size === 0 && graph.diagnostics.length === 0;
  return isEmpty
    ? []
    : [{ title: graph.name === UNTITLED ? undefined : graph.name, index: 0, graph, errors: [] }];
}

function whyEmpty(text: string, kind: InputKind): string {
  if (text.trim() === '') return 'it is empty';
  if (kind === 'markdown') return 'it has no ```merfolk fence and no Mermaid flowchart';
  return kind === 'json'
    ? 'its list of diagrams is empty'
    : 'it has no Merfolk node and is no Mermaid flowchart';
}

function choose(diagrams: DocumentDiagram[], wanted: string, name: string): DocumentDiagram {
  const titles = diagrams.map(({ title, graph }) => title ?? graph.name);
  const byNumber = /^[1-9]\d*$/.test(wanted) ? diagrams.at(Number(wanted) - 1) : undefined;
  const chosen =
    byNumber ?? diagrams.find((_, at) => titles[at].toLowerCase() === wanted.normalize().toLowerCase());
  if (chosen) return chosen;
  const list = titles.slice(0, 20).map((title, at) => `\n  ${at + 1}  ${title}`);
  throw new Failure(
    `${name} has no diagram ${quote(wanted)}. ${didYouMean(wanted, titles) ?? 'It has:'}${list.join('')}`,
    1,
  );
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
    const all = text.trim() === '' ? [] : run('Reading', () => readDiagrams(text, kind, name, config));
    if (all.length === 0 && input.isFound) return result;
    if (all.length === 0) throw new Failure(`${name} holds no diagram: ${whyEmpty(text, kind)}`, 1);
    document.diagrams = flags.diagram === undefined ? all : [choose(all, flags.diagram, name)];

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
