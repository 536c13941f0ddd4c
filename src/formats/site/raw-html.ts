// The HTML that READMEs use. The sanitiser makes each tag again from the parts that are allowed.
import { decodeHTMLAttribute } from 'entities/decode';
import { filterXSS, parseAttr } from 'xss';
import { escapeHtml } from '../../text/escape';

const ELEMENTS =
  `a abbr b blockquote br caption center cite code dd del details div dl dt em figcaption figure h1 h2 h3
  h4 h5 h6 hr i img ins kbd li mark ol p picture pre q s samp small source span strong sub summary sup table tbody td
  tfoot th thead tr tt u ul var`.split(/\s+/);
const ATTRIBUTES =
  'align alt colspan dir height id lang media name open rowspan start title valign width'.split(' ');
const ADDRESSES = new Map(Object.entries({ a: 'href', img: 'src', source: 'srcset' }));
const ALLOWED = Object.fromEntries(
  ELEMENTS.map((name) => [name, ATTRIBUTES.concat(ADDRESSES.get(name) ?? [])]),
);

/** An attribute's value in JSX. It is plain to see if it is a number, a string, or a file that a string names. */
const EXPRESSION =
  /=\{(?<=<[A-Za-z][^<>]{0,4000})\s*(?:(\d+)|(?:(?:require|useBaseUrl)\()?(["'`])([^"'`$]*)\2(?:\)(?:\.default)?)?|[^{}]*)\s*\}/g;

/** The sanitiser reads a whole tag again at each space outside its values. No real tag has so much there. */
const isTooLong = (tag: string): boolean => tag.replace(/=\s*(?:"[^"]*"|'[^']*')/g, '').length > 1000;

function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  parseAttr(
    tag.replace(/^<\S*|\/?>$/g, ''),
    (name, value) => (attributes.set(name, decodeHTMLAttribute(value)), ''),
  );
  return attributes;
}

/** Any other tag stays text. */
export function safeHtml(html: string, mend: (link: string) => string | undefined, isMdx: boolean): string {
  let address: string | undefined;
  return filterXSS(html.replace(EXPRESSION, '="$1$3"'), {
    whiteList: ALLOWED,
    css: false,
    onTag(name, tag, { isClosing }) {
      // A component cannot run here. What it holds is shown, under its label if it has one.
      const isComponent = isMdx && /^<\/?[A-Z>]/.test(tag);
      if (isTooLong(tag)) return isComponent ? '' : escapeHtml(tag);
      if (!isComponent && (isClosing || !ADDRESSES.has(name))) return undefined;
      const attributes = attributesOf(tag);
      const label = escapeHtml(attributes.get('label') ?? attributes.get('title') ?? '');
      const written = attributes.get(isComponent ? 'href' : ADDRESSES.get(name)!);
      address =
        written && (label || !isComponent)
          ? mend(name === 'source' ? written.trim().split(/,?\s/)[0] : written)
          : undefined;
      if (isComponent)
        return (
          label && `<p class="label">${address ? `<a href="${escapeHtml(address)}">${label}</a>` : label}</p>`
        );
      return address || name === 'a' ? undefined : escapeHtml(attributes.get('alt') ?? '');
    },
    onTagAttr(name, key, value, isAllowed) {
      const text = key === ADDRESSES.get(name) ? address : decodeHTMLAttribute(value);
      return isAllowed && text !== undefined ? `${key}="${escapeHtml(text)}"` : '';
    },
  });
}

const BLOCK_TAG =
  /<\/?(?:blockquote|center|d[dlt]|details|div|figure|h[1-6r]|li|[ou]l|p|pre|summary|t(?:able|[dhr]|body|head|foot))[ >]/;

/** The text column is made of blocks. An image or a link on lines of its own needs one around it. */
export const asBlock = (safe: string): string =>
  BLOCK_TAG.test(safe) || !safe.trim() ? safe : `<p>${safe}</p>\n`;
