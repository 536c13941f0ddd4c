// The HTML that docs use. The sanitiser makes each tag again from the parts that are allowed.
import { decodeHTMLAttribute } from 'entities/decode';
import { filterXSS, parseAttr } from 'xss';
import { messageOf } from '../../../model/message-of';
import { escapeHtml } from '../../../text/escape';
import type { ProseHost } from './host';
import { SVG_START, svgEnd, svgHtml } from './inline-svg';
import { setApartHtml } from './unexpanded';

const BLOCKS =
  `address article aside blockquote center dd details div dl dt figure footer h1 h2 h3 h4 h5 h6 header hgroup hr
  li nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/);
const OTHERS =
  `a abbr audio b bdi bdo big br button caption cite code col colgroup del dfn em figcaption font i img ins kbd mark
  picture q rp rt ruby s samp small source span strike strong sub sup time track tt u var video wbr`.split(
    /\s+/,
  );
const COMMON = 'align alt colspan dir height id lang open rowspan start title valign width'.split(' ');
const PLAYER = ['src', 'controls', 'autoplay', 'loop', 'muted', 'playsinline', 'preload'];
const OWN: Record<string, string[]> = {
  a: ['href', 'name'],
  img: ['src', 'loading'],
  source: ['src', 'srcset', 'type', 'media'],
  track: ['src', 'kind', 'srclang', 'label', 'default'],
  video: [...PLAYER, 'poster'],
  audio: PLAYER,
  time: ['datetime'],
  ol: ['type', 'reversed'],
  col: ['span'],
};
const ADDRESSES = ['href', 'src', 'srcset', 'poster'];
const ALLOWED = Object.fromEntries(
  [...BLOCKS, ...OTHERS].map((name) => [name, COMMON.concat(OWN[name] ?? [])]),
);
const NEED_NO_END = 'br dd dt hr li p tbody td th thead tr wbr'.split(' ');
const BLOCK_TAG = new RegExp(`</?(?:${BLOCKS.join('|')})[ >]`);

/** An attribute's value in JSX. It is plain to see if it is a number, a string, or a file that a string names. */
const EXPRESSION =
  /=\{(?<=<[A-Za-z][^<>]{0,4000})\s*(?:(\d+)|(?:(?:require|useBaseUrl)\()?(["'`])([^"'`$]*)\2(?:\)(?:\.default)?)?|\{[^{}]*\}|[^{}]*)\s*\}/g;

/** The sanitiser reads a whole tag again at each space outside its values. No real tag has so much there. */
const isTooLong = (tag: string): boolean => tag.replace(/=\s*(?:"[^"]*"|'[^']*')/g, '').length > 1000;

function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  parseAttr(
    tag.replace(/^<[^\s/>]*|\/?>$/g, ''),
    (name, value) => (attributes.set(name, decodeHTMLAttribute(value)), ''),
  );
  return attributes;
}

/** One piece of a page's HTML. */
export interface RawHtml {
  html: string;
  line: number;
  isMdx: boolean;
  isBlock: boolean;
  /** The elements that have an end tag anywhere in the page. */
  closed: ReadonlySet<string>;
}

function labelHtml(label: string, written: string | undefined, host: ProseHost, line: number): string {
  const address = written && host.mend(written, line);
  return address ? `<a href="${escapeHtml(address)}">${escapeHtml(label)}</a>` : escapeHtml(label);
}

/** A component cannot run here. What it holds is shown, under its label if it has one. */
function componentHtml(tag: string, { line, isBlock }: RawHtml, host: ProseHost): string {
  const attributes = attributesOf(tag);
  const label = attributes.get('label') ?? attributes.get('title');
  if (label) return `<p class="label">${labelHtml(label, attributes.get('href'), host, line)}</p>`;
  if (!tag.endsWith('/>')) return '';
  host.setApart('<Component />', line);
  return isBlock ? setApartHtml(tag) : `<code>${escapeHtml(tag)}</code>`;
}

function safeTags(raw: RawHtml, host: ProseHost): string {
  const { html, line, isMdx } = raw;
  const addresses = new Map<string, string | undefined>();
  return filterXSS(html, {
    whiteList: ALLOWED,
    css: false,
    onTag(name, tag, { isClosing, isWhite }) {
      const isComponent = isMdx && /^<\/?[A-Z>]/.test(tag);
      if (isTooLong(tag)) return isComponent ? '' : escapeHtml(tag);
      if (isComponent) return componentHtml(tag, raw, host);
      if (name === 'iframe' && isClosing) return '';
      if (isClosing || !(isWhite || name === 'iframe')) return undefined;
      const attributes = attributesOf(tag);
      // As in `copy <source> at <time>`.
      if (attributes.size === 0 && !raw.closed.has(name) && !NEED_NO_END.includes(name))
        return escapeHtml(tag);
      const source = attributes.get('src');
      // A frame would run another site's scripts, so it becomes a link.
      if (name === 'iframe')
        return source ? labelHtml(attributes.get('title') || source, source, host, line) : undefined;
      addresses.clear();
      for (const [key, written] of attributes) {
        if (!written || !ADDRESSES.includes(key) || !ALLOWED[name].includes(key)) continue;
        const first = key === 'srcset' ? written.trim().split(/,?\s/)[0] : written;
        addresses.set(key, host.mend(first, line, key !== 'href'));
      }
      const isEmpty = ['img', 'source', 'track'].includes(name) && ![...addresses.values()].some(Boolean);
      return isEmpty ? escapeHtml(attributes.get('alt') ?? '') : undefined;
    },
    onTagAttr(_name, key, value, isAllowed) {
      const text = ADDRESSES.includes(key) ? addresses.get(key) : decodeHTMLAttribute(value);
      return isAllowed && text !== undefined ? `${key}="${escapeHtml(text)}"` : '';
    },
  });
}

function safeSvg(source: string, line: number, host: ProseHost): string {
  try {
    const { html, dropped } = svgHtml(source);
    if (dropped.length > 0) host.note(`An <svg> is shown without ${dropped.join(', ')}`, line);
    return html;
  } catch (error) {
    host.note(`An <svg> is shown as its source. ${messageOf(error)}`, line);
    return `<code>${escapeHtml(source)}</code>`;
  }
}

/** Any other tag stays text. */
export function safeHtml(raw: RawHtml, host: ProseHost): string {
  const [, forTheme] = (raw.isBlock && /^\s*<(script|style)[\s>]/i.exec(raw.html)) || [];
  if (forTheme) {
    host.setApart(`<${forTheme.toLowerCase()}>`, raw.line);
    return setApartHtml(raw.html);
  }
  const html = raw.html.replace(/<!--[^]*?(?:-->|$)/g, '').replace(EXPRESSION, '="$1$3"');
  let [safe, from] = ['', 0];
  for (const { index } of html.matchAll(new RegExp(SVG_START, 'g'))) {
    const end = index < from ? -1 : svgEnd(html, index);
    if (end < 0) continue;
    safe +=
      safeTags({ ...raw, html: html.slice(from, index) }, host) +
      safeSvg(html.slice(index, end), raw.line, host);
    from = end;
  }
  return safe + safeTags({ ...raw, html: html.slice(from) }, host);
}

/** The text column is made of blocks. An image or a link on lines of its own needs one around it. */
export const asBlock = (safe: string): string =>
  BLOCK_TAG.test(safe) || !safe.trim() ? safe : `<p>${safe}</p>\n`;
