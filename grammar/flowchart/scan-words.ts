import { endOfLine, findStop, matchAt, skipString, type Scanned } from '../common/scan';
import { LINK_START, scanLink, TYPOGRAPHIC_ARROW, type LinkForm } from './scan-link';

/** The source of a pattern for a string on one line, with a group for each kind of quote. */
export const STRING = `"([^"\\n]*)"|'([^'\\n]*)'|“([^”\\n]*)”`;

const ID_STOP = new RegExp(
  [
    '[\\s[\\](){}<>|=~^;]|%%|:::',
    `-[->.]|${TYPOGRAPHIC_ARROW}`,
    // A colon is part of an id, unless a caption follows it.
    `:(?:[ \\t]*["'“]|[ \\t]+[\\w\\u00c0-\\uffff])`,
    `@(?:\\{|[ \\t]*[xo]?${LINK_START})`,
  ].join('|'),
  'g',
);

export const endOfId = (text: string, at: number): number =>
  text[at] === '"' ? at : findStop(ID_STOP, text, at);

export function scanClassName(text: string, at: number): Scanned<string> | undefined {
  const mark = matchAt(/:::[ \t]*/y, text, at);
  if (!mark) return undefined;
  const end = endOfId(text, at + mark[0].length);
  const value = text.slice(at + mark[0].length, end);
  return value === '' ? undefined : { end, value };
}

export function scanLinkId(text: string, at: number): Scanned<string> | undefined {
  const end = endOfId(text, at);
  return end > at && text[end] === '@' ? { end: end + 1, value: text.slice(at, end) } : undefined;
}

/** A space before the line's end is kept: in Mermaid it decides whether the title is also the id. */
export function endOfSubgraphName(text: string, at: number): number {
  const from = matchAt(/[ \t]*"/y, text, at) ? skipString(text, at) : at;
  const end = findStop(/[[\n]|:::|[ \t]?%%|;(?<![#&]\w{1,32};)/g, text, from);
  const isUnclosed = text.slice(from, end).includes('"') && text.slice(at, from).includes('\n');
  return isUnclosed ? at : end;
}

/** A list goes on past a space beside a comma, unless all that is left is CSS or one word. */
export const NAMES_STOP = /[;\n]|%%|(?<![,\s])[ \t]+(?![ \t,])|(?<=,)[ \t]+(?=[\w-]+(?::|[ \t]*(?:;|$)))/gm;

const CSS_PROPERTY =
  '(?:(?<=#\\w{3,8};)[a-z-]+|[ \\t]*(?:fill|stroke|color|opacity|font|text|background|r[xy])[a-z-]*[ \\t]*):(?!:)';
/** Only a statement's last string may span lines. */
const ARGUMENT_STRING = '"[^"\\n]*"|"[^"]*"(?=[ \\t]*(?:_\\w+[ \\t]*)?(?:\\n|;|$))';
const ARGUMENTS_STOP = new RegExp(`${ARGUMENT_STRING}|\\n|%%|;(?!${CSS_PROPERTY})`, 'g');

/** The rest of a statement. It runs on past a `;` inside a string or before another CSS property. */
export function endOfArguments(text: string, at: number): number {
  let found = matchAt(ARGUMENTS_STOP, text, at);
  while (found?.[0].startsWith('"')) found = ARGUMENTS_STOP.exec(text);
  return found?.index ?? text.length;
}

/** The link in parentheses after a flow path's name. */
export function scanPathArrow(text: string, at: number): Scanned<LinkForm> | undefined {
  const match = matchAt(/\([ \t]*([^\s()]+)[ \t]*\)/y, text, at);
  const link = match && scanLink(match[1], 0);
  return link && link.end === match[1].length ? { end: at + match[0].length, value: link.value } : undefined;
}

const QUOTED_CAPTION = new RegExp(`:[ \\t]*(?:${STRING})`, 'y');

/** Merfolk's `: text`, for a flow path's description or a link's label. */
export function scanCaption(text: string, at: number): Scanned<string> | undefined {
  if (text[at] !== ':' || text[at + 1] === ':') return undefined;
  const quoted = matchAt(QUOTED_CAPTION, text, at);
  if (quoted) return { end: at + quoted[0].length, value: quoted[1] ?? quoted[2] ?? quoted[3] };
  const end = findStop(/[\n;"]|%%|[ \t]#/g, text, at);
  return { end, value: text.slice(at + 1, end).trim() };
}

/** A comment of nothing but tags. An issue's number or a colour is none. */
export function scanTagComment(text: string, at: number): Scanned<string[]> | undefined {
  if (!matchAt(/%%[ \t]*#/y, text, at)) return undefined;
  const end = endOfLine(text, at);
  const words = text.slice(at + 2, end).match(/\S+/g) ?? [];
  const areTags = words.every((word) => /^#(?![\da-f]{6}$)\p{L}/iu.test(word));
  return areTags ? { end, value: words.map((word) => word.slice(1)) } : undefined;
}
