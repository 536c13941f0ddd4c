import { MOST_PER_CODE, quote } from '../../../grammar/diagnostic';
import { isOtherKind } from '../../../grammar/kinds';
import { didYouMean } from '../../../grammar/nearest';
import type { Config } from '../../compiler/config';
import { NO_GRAPH, type CompiledDocument } from '../../document/compile';
import type { Diagram } from '../../document/diagram';
import { isSource, languageOfFence } from '../../document/languages';
import type { Fence, MissedFence } from '../../document/markdown/fences';
import { unreadLanguage, unreadOfFence, WHAT_IS_READ } from '../../document/unread';
import { groupBy } from '../../model/group-by';
import { Failure } from '../failure';
import { findingKeys } from '../output/finding-keys';
import { note } from '../output/terminal';
import { howToAsk, noteUnasked } from './found-sources';

const isDotFence = ({ language }: Fence): boolean => languageOfFence(language) === 'dot';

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

/** Says what the compiler left out of a document, and what is likely a slip in the rest. */
export function reportNotes(
  document: CompiledDocument,
  name: string,
  config: Config,
  { isPage, isFound }: { isPage: boolean; isFound: boolean },
): void {
  const { missed = [], skipped = [] } = document.left?.() ?? {};
  noteMissed(
    name,
    missed.filter(({ isExample }) => !isExample),
  );
  noteSkipped(
    name,
    skipped.filter(({ language }) => language === 'mermaid'),
    config,
    isPage,
  );
  const dot = skipped.find(isDotFence);
  if (dot)
    noteUnasked(
      `skipped the fences of Graphviz DOT (${name}:${dot.lineStart})`,
      ['dot'],
      config.parser.sources,
    );
  if (isFound && document.diagrams.length === 0)
    for (const [other, [first]] of groupBy(skipped, ({ language }) => unreadOfFence(language)))
      if (other)
        note(`skipped the fences of ${other} (${name}:${first.lineStart}), which is not read`, other);
  const keys = findingKeys(document.notes, name);
  for (const [at, { file = name, code, line, column, message, hint }] of document.notes.entries()) {
    // What is skipped is a whole file, or a list whose items have their own places.
    const place = code === 'skipped' ? file : `${file}:${line}:${column}`;
    note(`${place}: ${message}${hint ? `. ${hint}` : ''}`, keys[at]);
  }
}

export function whyEmpty(name: string, text: string, { language, diagrams, left }: CompiledDocument): string {
  if (text.trim() === '') return 'it is empty';
  if (language === 'json') return 'its list of diagrams is empty';
  const other = left ? undefined : unreadLanguage(text, name);
  if (other) return `it looks like ${other}, which is not read. ${WHAT_IS_READ}`;
  if (isSource(language)) return 'it has nothing to draw';
  if (!left) return 'it has no Merfolk node and is no Mermaid flowchart';
  if (diagrams.length > 0) return 'its fences hold no node';
  const { missed, skipped } = left();
  if (skipped.some(isDotFence)) return `its fences are Graphviz DOT. ${howToAsk(['dot'])}`;
  const unread = new Set(skipped.flatMap(({ language }) => unreadOfFence(language) ?? []));
  if (unread.size > 0 && missed.length === 0)
    return `its fences of ${[...unread].join(' and ')} are not read. ${WHAT_IS_READ}`;
  const first = missed.at(0);
  return first
    ? `the fence at line ${first.line} ${first.reason}`
    : 'it has no ```merfolk fence and no Mermaid flowchart';
}

/** The one that `--diagram` names. */
export function chooseDiagram(diagrams: Diagram[], wanted: string, name: string): Diagram {
  const titles = diagrams.map(({ block, model }) => block.title ?? model.name);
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
