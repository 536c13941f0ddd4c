// The HTML that READMEs use. No tag is passed on as written: each is made again from the parts that are allowed.
import { decodeHTMLAttribute } from 'entities/decode';
import { escapeHtml } from '../../text/escape';

const words = (list: string): Set<string> => new Set(list.split(' '));
const ELEMENTS = words(
  'a abbr b blockquote br caption center cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr ' +
    'i img ins kbd li mark ol p picture pre q s samp small source span strong sub summary sup table tbody td tfoot th ' +
    'thead tr tt u ul var',
);
const ATTRIBUTES = words(
  'align alt colspan dir height id lang media name open rowspan start title valign width',
);
const ADDRESSES = new Map(Object.entries({ a: 'href', img: 'src', source: 'srcset' }));

/** A comment, a tag whose attributes may be JSX's, or a stray `<`. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<(\/?)([A-Za-z][\w.-]*(?=[\s/>])|(?=>))((?:"[^"]*"|'[^']*'|=>|[^<>"']){0,4000}?)(?<!=)>|</g;
const ATTRIBUTE = /([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\{[^{}]*\}|[^\s"'>]+)))?/g;
/** The JSX expressions whose value is plain to see: a number, a string, and a file that a string names. */
const LITERAL = /^\{\s*(?:(\d+)|(?:(?:require|useBaseUrl)\()?(["'`])([^"'`$]*)\2(?:\)(?:\.default)?)?)\s*\}$/;

function attributesIn(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(ATTRIBUTE), ([, name, double, single, bare]) => [
      name.toLowerCase(),
      decodeHTMLAttribute(double ?? single ?? bare?.replace(LITERAL, '$1$3') ?? ''),
    ]),
  );
}

function openingTag(
  name: string,
  attributes: Map<string, string>,
  mend: (link: string) => string | undefined,
): string {
  const kept = [...attributes].filter(([key]) => ATTRIBUTES.has(key));
  const key = ADDRESSES.get(name);
  const written = key && attributes.get(key);
  const address = written && mend(name === 'source' ? written.trim().split(/,?\s/)[0] : written);
  if (address) kept.push([key, address]);
  else if (key && name !== 'a') return escapeHtml(attributes.get('alt') ?? '');
  return `<${name}${kept.map(([each, value]) => ` ${each}="${escapeHtml(value)}"`).join('')}>`;
}

/** A component cannot run here. What it holds is shown, under its label if it has one. */
function componentLabel(attributes: Map<string, string>, mend: (link: string) => string | undefined): string {
  const [label, link] = [attributes.get('label') ?? attributes.get('title'), attributes.get('href')];
  if (!label || label.startsWith('{')) return '';
  const text = escapeHtml(label);
  return `<p class="label">${link ? `${openingTag('a', new Map([['href', link]]), mend)}${text}</a>` : text}</p>`;
}

/** Any other tag stays text. */
export function safeHtml(html: string, mend: (link: string) => string | undefined, isMdx: boolean): string {
  return html.replace(MARKUP, (markup: string, slash?: string, name?: string, rest: string = '') => {
    if (name === undefined) return markup === '<' ? '&lt;' : '';
    if (isMdx && !/^[a-z]/.test(name)) return slash ? '' : componentLabel(attributesIn(rest), mend);
    const element = name.toLowerCase();
    if (!ELEMENTS.has(element)) return escapeHtml(markup);
    return slash ? `</${element}>` : openingTag(element, attributesIn(rest), mend);
  });
}

const BLOCK_TAG =
  /<\/?(?:blockquote|center|d[dlt]|details|div|figure|h[1-6r]|li|[ou]l|p|pre|summary|t(?:able|[dhr]|body|head|foot))[ >]/;

/** The text column is made of blocks. An image or a link on lines of its own needs one around it. */
export const asBlock = (safe: string): string =>
  BLOCK_TAG.test(safe) || !safe.trim() ? safe : `<p>${safe}</p>\n`;
