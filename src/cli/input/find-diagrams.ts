import { MOST_PER_CODE, quote } from '../../../grammar/diagnostic';
import { otherMermaidKind } from '../../../grammar/dialect';
import { isOtherKind } from '../../../grammar/kinds';
import { didYouMean } from '../../../grammar/nearest';
import { UNTITLED } from '../../compiler/assemble';
import { compile } from '../../compiler/compile';
import type { Config } from '../../compiler/config';
import { cleanText, Source } from '../../compiler/source';
import { compileMarkdown, type CompilerFor } from '../../document/blocks';
import type { DocumentDiagram } from '../../formats/types';
import { dialectOf, isDiagram, readFences, type Fence, type MissedFence } from '../../markdown/fences';
import type { Graph } from '../../model/graph';
import { groupBy } from '../../model/group-by';
import { Failure } from '../failure';
import { note } from '../output/terminal';
import type { InputKind } from './inputs';
import { readStoredJson } from './stored-json';

const isEmpty = (graph: Graph): boolean => graph.nodes.size === 0 && graph.diagnostics.length === 0;

const NO_GRAPH = 'only flowcharts and sequence, class, state, ER, C4 and architecture diagrams are compiled';

function noteSkipped(name: string, skipped: readonly Fence[], { parser }: Config, isPage: boolean): void {
  const reasonFor = ({ content }: Fence): string | undefined => {
    if (!parser.mermaid) return 'parser.mermaid is off';
    if (!isOtherKind(content)) return NO_GRAPH;
    return isPage ? undefined : 'it is no flowchart. --mermaid all compiles it too';
  };
  for (const [reason, fences] of groupBy(skipped, reasonFor)) {
    const lines = fences.slice(0, 10).map((fence) => fence.lineStart);
    const places = `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${fences.length > 10 ? ' and more' : ''}`;
    if (reason) note(`${name}: skipped the Mermaid at ${places}: ${reason}`);
  }
}

function noteMissed(name: string, missed: readonly MissedFence[]): void {
  for (const { line, reason } of missed.slice(0, MOST_PER_CODE))
    note(`${name}:${line}: skipped a fence that ${reason}`);
  if (missed.length > MOST_PER_CODE)
    note(`${name}: skipped ${missed.length - MOST_PER_CODE} more such fences`);
}

/** The diagrams of an input, not yet placed. Empty ones count only beside one that is not. */
export function findDiagrams(
  text: string,
  kind: InputKind,
  name: string,
  config: Config,
  isPage = false,
  compilerFor?: CompilerFor,
): DocumentDiagram[] {
  if (kind === 'json') return readStoredJson(text, name);
  if (kind === 'markdown') {
    const { diagrams, skipped, missed } = compileMarkdown(text, config, { ...dialectOf(name), compilerFor });
    noteMissed(name, missed);
    noteSkipped(name, skipped, config, isPage);
    if (diagrams.every(({ graph }) => isEmpty(graph))) return [];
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
  if (otherKind && !isOtherKind(source.text)) {
    note(`${name}: skipped the Mermaid ${otherKind}: ${NO_GRAPH}`);
    return [];
  }
  const graph = compile(source.text, config, source.locate);
  return isEmpty(graph)
    ? []
    : [{ title: graph.name === UNTITLED ? undefined : graph.name, index: 0, graph, errors: [] }];
}

function whyNoFence(markdown: string, name: string): string {
  const { fences, missed } = readFences(cleanText(markdown), dialectOf(name));
  if (fences.some(({ language, content }) => isDiagram(language, content, false)))
    return 'its fences hold no node';
  return missed.length === 0
    ? 'it has no ```merfolk fence and no Mermaid flowchart'
    : `the fence at line ${missed[0].line} ${missed[0].reason}`;
}

export function whyEmpty(text: string, kind: InputKind, name: string): string {
  if (text.trim() === '') return 'it is empty';
  if (kind === 'markdown') return whyNoFence(text, name);
  return kind === 'json'
    ? 'its list of diagrams is empty'
    : 'it has no Merfolk node and is no Mermaid flowchart';
}

/** The one that `--diagram` names. */
export function chooseDiagram(diagrams: DocumentDiagram[], wanted: string, name: string): DocumentDiagram {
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
