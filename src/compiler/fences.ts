import MarkdownIt from 'markdown-it';
import { isFlowchart } from '../../grammar/dialect';
import { readFrontMatter } from '../../grammar/front-matter';

/** What the line that opens a fence says. */
export interface FenceInfo {
  /** In lower case. */
  language: string;
  /** `key=value` pairs; a string on its own is the `title`. */
  options: Map<string, string>;
}

export interface Fence extends FenceInfo {
  content: string;
  /** The opening line and the last line of content, from 1. */
  lineStart: number;
  lineEnd: number;
  /** The plain text of the nearest heading above. */
  heading?: string;
}

const OPTION = /(?:([\w-]{1,40})=)?(?:"([^"]*)"|'([^']*)'|“([^“”]*)”)|([\w-]{1,40})=([^\s,}]*)/g;

export function readFenceInfo(info: string): FenceInfo {
  const [start, language] = /^\s*([^\s"'{]*)/.exec(info) as RegExpExecArray;
  const options = new Map<string, string>();
  for (const [, key, double, single, curly, bareKey, bare] of info.slice(start.length).matchAll(OPTION)) {
    options.set(key ?? bareKey ?? 'title', double ?? single ?? curly ?? bare);
  }
  return { language: language.toLowerCase(), options };
}

/** Whether a fence holds a diagram of ours. */
export function isDiagram(language: string, content: string, takesMermaid: boolean): boolean {
  return (
    language === 'merfolk' ||
    language === '3d-ast' ||
    (takesMermaid && language === 'mermaid' && isFlowchart(content))
  );
}

let parser: InstanceType<typeof MarkdownIt> | undefined;

/** Every fence, by CommonMark's rules. `text` has LF line ends. */
export function findFences(text: string): Fence[] {
  // With HTML on, a fence inside a comment is no fence.
  const markdown = (parser ??= new MarkdownIt({ html: true }));
  const { end } = readFrontMatter(text);
  const tokens: ReturnType<typeof markdown.parse> = [];
  markdown.block.parse(text.slice(0, end).replace(/[^\n]/g, '') + text.slice(end), markdown, {}, tokens);

  const plainText = (inline: string): string | undefined =>
    (markdown.parseInline(inline.replace(/\{#[^{}]*\}$/, ''), {})[0].children ?? [])
      .map(({ type, content }) => (type === 'softbreak' ? ' ' : type === 'html_inline' ? '' : content))
      .join('')
      .trim() || undefined;

  const fences: Fence[] = [];
  let heading: { inline: string; plain?: string } | undefined;
  tokens.forEach(({ type, info, content, map }, index) => {
    if (type === 'heading_open') heading = { inline: tokens[index + 1].content };
    if (type !== 'fence' || !map) return;
    const body = content.replace(/\n$/, '');
    const lineStart = map[0] + 1;
    fences.push({
      ...readFenceInfo(markdown.utils.unescapeAll(info)),
      content: body,
      lineStart,
      lineEnd: lineStart + (content === '' ? 0 : countLines(body)),
      heading: heading && (heading.plain ??= plainText(heading.inline)),
    });
  });
  return fences;
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
