import type { IToken } from 'chevrotain';
import type { Arrow, PropertyValue } from '../ast';
import type { Label } from '../labels/label';
import { markedUp } from './labels';
import type { ValueSyntax } from './parser';
import { QUOTES, unquote } from './scan';
import { Quoted } from './tokens';

/** The text of an id, a string, or unquoted text that may still have quotes around it. */
export function textOf(token: IToken): string {
  const { image } = token;
  if (token.tokenType === Quoted) return unquote(image);
  const isWrapped = image.length > 1 && QUOTES.includes(image[0]) && image.endsWith(image[0]);
  return isWrapped ? image.slice(1, -1) : image;
}

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export function valueOf(syntax: ValueSyntax): PropertyValue {
  if ('items' in syntax) return syntax.items.map(valueOf);
  const { image } = syntax;
  if (syntax.tokenType === Quoted) return unquote(image);
  if (image === 'true' || image === 'false') return image === 'true';
  return NUMBER.test(image) && Number.isFinite(Number(image)) ? Number(image) + 0 : image;
}

/** The value or its items as labels, if one of them has markup. */
export function labelsOf(syntax: ValueSyntax): Label[] | undefined {
  const items = 'items' in syntax ? syntax.items : [syntax];
  const labels = items.map((item) => ('items' in item ? undefined : markedUp(item.image)));
  if (labels.every((label) => label === undefined)) return undefined;
  return labels.map((label, at) => label ?? String(valueOf(items[at])));
}

export const isTypographic = (arrow: string): boolean => /[—–→⟶]/.test(arrow);

export function meaningOf(arrow: string): Pick<Arrow, 'type' | 'headAtStart' | 'headAtEnd'> {
  const headAtStart = arrow.startsWith('<');
  const headAtEnd = arrow.endsWith('>') || isTypographic(arrow);
  const shaft = headAtStart ? arrow.slice(1) : arrow;
  return { type: typeOfShaft(shaft, headAtStart || headAtEnd), headAtStart, headAtEnd };
}

function typeOfShaft(shaft: string, hasHead: boolean): Arrow['type'] {
  if (shaft[0] === '~') return 'guide';
  if (shaft[0] === '=') return 'inheritance';
  if (shaft[0] === '*') return 'composition';
  if (shaft[0] === '.') return 'dependency';
  if (shaft[1] === '.') return 'controlflow';
  return hasHead ? 'dataflow' : 'association';
}
