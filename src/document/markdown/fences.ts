import type { MarkdownIt, Token } from 'markdown-it';
import { isFlowchart } from '../../../grammar/dialect';
import { isOtherKind } from '../../../grammar/kinds';
import type { Config } from '../../compiler/config';
import { isAskedFor, isSource, languageOfFence } from '../languages';
import { readFenceInfo, type FenceInfo } from './fence-info';
import { missedFences, type MissedFence } from './missed-fences';
import { createParser, parseArguments, plainText, type MarkdownDialect } from './parser';

export { readFenceInfo, type FenceInfo } from './fence-info';
export type { MissedFence } from './missed-fences';
export { dialectOf, type MarkdownDialect } from './parser';

export interface Fence extends FenceInfo {
  /** Each line is the end of a line of the text: what is cut is its indent, and the marks of lists and quotes. */
  content: string;
  /** The opening line and the last line of content, from 1. */
  lineStart: number;
  lineEnd: number;
  /** The plain text of the nearest heading above. */
  heading?: string;
  /** In place of an opening line: where one of a DOT file's several graphs starts. */
  start?: { line: number; column: number };
}

/** Whether a fence holds a diagram of ours. */
export function isDiagram(
  name: string,
  content: string,
  mermaid: boolean | 'all',
  sources?: Config['parser']['sources'],
): boolean {
  const language = languageOfFence(name);
  if (isSource(language)) return isAskedFor(language, sources);
  if (language !== 'mermaid') return language !== undefined;
  return mermaid !== false && (isFlowchart(content) || (mermaid === 'all' && isOtherKind(content)));
}

/** The `:caption: Text` lines that open a MyST directive. */
const DIRECTIVE_OPTIONS = /^(?:[ \t]*:[\w-]+:.*\n)+/;

/** They become empty lines, and the caption becomes the title. */
function takeDirectiveOptions(fence: Fence): void {
  fence.content = fence.content.replace(DIRECTIVE_OPTIONS, (lines) => {
    const caption = /:caption:(.*)/.exec(lines)?.[1].trim();
    if (caption) fence.options.set('title', caption);
    return lines.replace(/[^\n]/g, '');
  });
}

let parser: MarkdownIt | undefined;

/** Every fence, and the lines that only look like a diagram's. `text` has LF line ends. */
export function readFences(
  text: string,
  dialect: MarkdownDialect = {},
): { fences: Fence[]; readonly missed: MissedFence[] } {
  const markdown = (parser ??= createParser());
  const [source, environment] = parseArguments(text, dialect);
  const tokens: Token[] = [];
  markdown.block.parse(source, markdown, environment, tokens);

  const wordsOf = (inline: string): string | undefined =>
    plainText(markdown.parseInline(inline.replace(/\{#[^{}]*\}$/, ''), {})[0]) || undefined;

  const fences: Fence[] = [];
  let heading: { inline: string; plain?: string } | undefined;
  tokens.forEach(({ type, info, content, map }, index) => {
    if (type === 'heading_open') heading = { inline: tokens[index + 1].content };
    if (type !== 'fence' || !map) return;
    const body = content.replace(/\n$/, '');
    const lineStart = map[0] + 1;
    const fence = {
      ...readFenceInfo(markdown.utils.unescapeAll(info)),
      content: body,
      lineStart,
      lineEnd: lineStart + (content === '' ? 0 : countLines(body)),
      heading: heading && (heading.plain ??= wordsOf(heading.inline)),
    };
    if (fence.language === 'mermaid') takeDirectiveOptions(fence);
    fences.push(fence);
  });
  return {
    fences,
    get missed() {
      return missedFences(source, tokens);
    },
  };
}

export const findFences = (text: string, dialect?: MarkdownDialect): Fence[] =>
  readFences(text, dialect).fences;

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
