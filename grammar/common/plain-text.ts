import { decodeHTMLStrict } from 'entities/decode';
import { withoutTags } from './label-tags';
import { endOfString } from './scan';

const ICON = /\bfa[bklrs]?:fa-([\w-]+)/g;
const STARRED = /\*{1,3}([^*\s](?:[^*]*[^*\s])?)\*{1,3}/g;
/** Some releases of Mermaid read every label as markdown, and people rely on it for bold. */
const BOLD = /(?<![\w*/])\*\*([^*\s/](?:[^*]*[^*\s/])?)\*\*(?!\*)/g;
const UNDERSCORED = /(?<![\p{L}\p{N}_])_{1,3}([^_\s](?:[^_]*[^_\s])?)_{1,3}(?![\p{L}\p{N}_])/gu;

const withoutEmphasis = (text: string): string =>
  text.replace(STARRED, '$1').replace(STARRED, '$1').replace(UNDERSCORED, '$1');

/** Mermaid writes `#amp;` and `#38;` for HTML's `&amp;` and `&#38;`, and takes those too. */
function decodeEntity(code: string, name: string): string {
  const html = /^(?:\d+|x[\da-f]+)$/i.test(name) ? `&#${name};` : `&${name};`;
  const character = decodeHTMLStrict(html);
  return character === html ? code : character;
}

/** The text without the quotes around it, or around its first part. */
export function unquote(written: string): string {
  const text = written.trimStart();
  if (text[0] !== '"') return written;
  const end = text.trimEnd().endsWith('"') ? text.trimEnd().length : endOfString(text, 0);
  return end < 2 ? written : text.slice(1, end - 1).replaceAll('\\"', '"') + text.slice(end);
}

/** A label as its reader sees it: lines of text without markup. An icon alone gives its name. */
export function plainText(label: string, isMarkdown = false): string {
  let text = label.trim();
  if (!/[^\w ,.?!()/-]| {2}/.test(text) && !isMarkdown) return text;
  text = text.replace(/\n[ \t]*%%.*/g, '');
  const isTicked = text.length > 1 && text.startsWith('`') && text.endsWith('`');
  if (isTicked) text = text.slice(1, -1);
  text = isTicked || isMarkdown ? withoutEmphasis(text) : text.replace(BOLD, '$1');
  text = withoutTags(text).replaceAll('\\n', '\n');
  const withoutIcons = text.replace(ICON, '');
  return (withoutIcons.trim() === '' ? text.replace(ICON, '$1') : withoutIcons)
    .replace(/(?:&#?|#)(\w{1,32});/g, decodeEntity)
    .split('\n')
    .flatMap((line) => line.replace(/\s+/g, ' ').trim() || [])
    .join('\n');
}

export const labelText = (written: string): string => plainText(unquote(written));
