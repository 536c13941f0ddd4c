import { quote } from '../../grammar/diagnostic';
import { otherMermaidKind } from '../../grammar/dialect';
import { didYouMean } from '../../grammar/nearest';
import { UNTITLED } from '../compiler/assemble';
import { compileMarkdown } from '../compiler/blocks';
import { compile } from '../compiler/compile';
import type { Config } from '../compiler/config';
import { findFences, isDiagram, type Fence } from '../compiler/fences';
import { cleanText, Source } from '../compiler/source';
import type { DocumentDiagram } from '../formats/types';
import type { Graph } from '../model/graph';
import { Failure } from './failure';
import type { InputKind } from './inputs';
import { lineOfFence } from './read-input';
import { readStoredJson } from './stored-json';
import { note } from './terminal';

const isEmpty = (graph: Graph): boolean => graph.nodes.size === 0 && graph.diagnostics.length === 0;

function noteSkipped(name: string, skipped: readonly Fence[], { parser }: Config): void {
  if (skipped.length === 0) return;
  const lines = skipped.slice(0, 10).map((fence) => fence.lineStart);
  const places = `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${skipped.length > 10 ? ' and more' : ''}`;
  const reason = parser.mermaid ? 'only flowcharts are compiled' : 'parser.mermaid is off';
  note(`${name}: skipped the Mermaid at ${places}: ${reason}`);
}

/** The diagrams of an input, not yet placed. Empty ones count only beside one that is not. */
export function findDiagrams(text: string, kind: InputKind, name: string, config: Config): DocumentDiagram[] {
  if (kind === 'json') return readStoredJson(text, name);
  if (kind === 'markdown') {
    const { diagrams, skipped } = compileMarkdown(text, config);
    noteSkipped(name, skipped, config);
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
  if (otherKind) {
    note(`${name}: skipped the Mermaid ${otherKind}: only flowcharts are compiled`);
    return [];
  }
  const graph = compile(source.text, config, source.locate);
  return isEmpty(graph)
    ? []
    : [{ title: graph.name === UNTITLED ? undefined : graph.name, index: 0, graph, errors: [] }];
}

function whyNoFence(markdown: string): string {
  const fences = findFences(cleanText(markdown));
  if (fences.some(({ language, content }) => isDiagram(language, content, false)))
    return 'its fences hold no node';
  const line = lineOfFence(markdown);
  return line === undefined || fences.some(({ lineStart }) => lineStart === line)
    ? 'it has no ```merfolk fence and no Mermaid flowchart'
    : `the fence at line ${line} is inside HTML, indented code or a longer fence. Put a blank line before it, and no indent`;
}

export function whyEmpty(text: string, kind: InputKind): string {
  if (text.trim() === '') return 'it is empty';
  if (kind === 'markdown') return whyNoFence(text);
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
