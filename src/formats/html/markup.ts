import { escapeHtml } from '../../text/escape';

/** An element, to be written as HTML or put in a host's syntax tree. A string is text. */
export interface Tag {
  name: string;
  attributes: Record<string, string>;
  children?: (Tag | string)[];
}

const VOID_TAGS = new Set(['img', 'source']);
const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** In single quotes, so that JSON, which is full of double ones, stays short. Template engines find no mark. */
const attribute = ([name, value]: [string, string]): string =>
  ` ${name}='${value.replace(/[&<>'\r\n]|\{(?=[{%#])/g, reference)}'`;

export function tagHtml(tag: Tag | string): string {
  if (typeof tag === 'string') return escapeHtml(tag);
  const { name, attributes, children = [] } = tag;
  const open = `<${name}${Object.entries(attributes).map(attribute).join('')}>`;
  return VOID_TAGS.has(name) ? open : `${open}${children.map(tagHtml).join('')}</${name}>`;
}
