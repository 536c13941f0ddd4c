// An `<svg>` in markdown goes through the cleaner that icons do, and so must be read whole.
import { decodeHTML } from 'entities/decode';
import type { MarkdownIt, StateInline } from 'markdown-it';
import { parseAttr } from 'xss';
import { isCodeIndented, offsetOf, textOf, type BlockRule } from '../../../document/markdown/lines';
import { library } from '../../../graphics/library';
import { escapeHtml } from '../../../text/escape';

export const SVG_START = /<svg[\s>]/;
const LENGTH = /^\d+(?:\.\d+)?(?:px|r?em|%)?$/;

/** No drawing nests more, and the bound keeps a page of unclosed tags from taking quadratic time. */
const DEEPEST = 8;

/** The offset after the element that starts at `start`, or -1. */
export function svgEnd(text: string, start: number): number {
  const tags = /<svg[\s>]|(<\/svg>)/g;
  tags.lastIndex = start;
  let depth = 0;
  for (let tag = tags.exec(text); tag && depth < DEEPEST; tag = tags.exec(text))
    if ((depth += tag[1] ? -1 : 1) === 0) return tags.lastIndex;
  return -1;
}

/** Throws an error that says why, if it cannot be drawn. */
export function svgHtml(source: string): { html: string; dropped: string[] } {
  const own = new Map<string, string>();
  parseAttr(source.slice('<svg'.length, source.indexOf('>')), (name, value) => (own.set(name, value), ''));
  const [width, height] = ['width', 'height'].map((key) => LENGTH.exec(own.get(key) ?? '')?.[0]);
  // HTML's default size, and its entities, which XML lacks.
  const xml = source
    .replace(
      '<svg',
      own.has('viewbox') || (width && height)
        ? '<svg'
        : `<svg viewBox="0 0 ${parseFloat(width ?? '300')} ${parseFloat(height ?? '150')}"`,
    )
    .replace(/&(?:\w+;|(?!#))/g, (entity) => escapeHtml(decodeHTML(entity)));
  const { graphic, dropped } = library('images').readImage(new TextEncoder().encode(xml));
  const size = Object.entries(width || height ? { width, height } : { width: graphic.width })
    .map(([key, value]) => (value ? ` ${key}="${value}"` : ''))
    .join('');
  const label = own.get('aria-label') ?? /<title>([^<]*)</.exec(source)?.[1];
  const name = label ? ` role="img" aria-label="${escapeHtml(decodeHTML(label))}"` : '';
  return {
    html: `<svg viewBox="0 0 ${graphic.width} ${graphic.height}"${size}${name}>${graphic.svg}</svg>`,
    dropped,
  };
}

/** One on lines of its own may have blank lines, which end any other HTML. */
const svgBlock: BlockRule = (state, start, end) => {
  if (textOf(state, start).search(SVG_START) !== 0 && textOf(state, start) !== '<svg') return false;
  const close = isCodeIndented(state, start) ? -1 : svgEnd(state.src, offsetOf(state, start));
  let last = start;
  while (last < end && state.eMarks[last] < close && !/^(?:```|~~~)/.test(textOf(state, last))) last++;
  if (
    close < 0 ||
    last === end ||
    state.eMarks[last] < close ||
    state.src.slice(close, state.eMarks[last]).trim()
  )
    return false;
  state.line = last + 1;
  const content = state.getLines(start, state.line, state.blkIndent, true);
  Object.assign(state.push('html_block', '', 0), { content, map: [start, state.line] });
  return true;
};

function svgSpan(state: StateInline, isProbe: boolean): boolean {
  const { src, pos } = state;
  const end = src[pos] === '<' && SVG_START.test(src.slice(pos, pos + 5)) ? svgEnd(src, pos) : -1;
  if (end < 0 || end > state.posMax) return false;
  if (!isProbe) state.push('html_inline', '', 0).content = src.slice(pos, end);
  state.pos = end;
  return true;
}

export function readSvgs({ block, inline }: MarkdownIt): void {
  block.ruler.before('mdxTag', 'svg', svgBlock);
  inline.ruler.before('html_inline', 'svg', svgSpan);
}
