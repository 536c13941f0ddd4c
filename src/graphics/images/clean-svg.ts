// An SVG is parsed and written afresh, with only what `allowed.ts` lists.
import { escapeXml } from '../../text/escape';
import { inked } from '../inks';
import {
  ATTRIBUTES,
  DRAWN,
  ELEMENTS,
  isInert,
  OWN_ADDRESS,
  PRESENTATION,
  STYLE_ONLY,
  TEXTS,
  UNSEEN,
} from './allowed';
import { embeddedImage } from './raster';
import type { ReadImage } from './read-image';
import { checkReferences } from './references';
import { StyleSheet } from './style-sheet';
import { descendants, readSvgTree, type SvgElement } from './svg-tree';

/** A note names no more kinds of what was left out, so that it stays a line or two. */
const MOST_NAMED = 6;
/** Twice what a file may have: one long rule of a style sheet is written again on each element that it matches. */
const MOST_CHARACTERS = 2 * 1024 * 1024;

const PIXELS = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, em: 16 }),
);

function pixelsOf(length = ''): number {
  const unit = /[a-z%]{0,2}$/.exec(length.trim())?.[0] ?? '';
  return parseFloat(length) * (PIXELS.get(unit) ?? NaN);
}

function boxOf({ attributes }: SvgElement): number[] {
  const viewBox = (attributes.get('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const sized = [0, 0, pixelsOf(attributes.get('width')), pixelsOf(attributes.get('height'))];
  const box = [viewBox, sized].find(
    (each) => each.length === 4 && each.every(Number.isFinite) && each[2] > 0 && each[3] > 0,
  );
  if (!box) throw new Error('It has neither a viewBox nor a width and a height');
  // Past this it is a line, and its room would round to nothing.
  if (Math.max(box[2] / box[3], box[3] / box[2]) > 1000) throw new Error('It is too thin to see');
  return box;
}

class Cleaner {
  readonly dropped = new Set<string>();
  private readonly sheet: StyleSheet;
  private characters = 0;

  constructor(root: SvgElement) {
    const styles = descendants(root).filter(({ name }) => name === 'style');
    const texts = styles.flatMap(({ children }) => children.filter((child) => typeof child === 'string'));
    this.sheet = new StyleSheet(texts.join(''));
    if (this.sheet.isPartial) this.dropped.add('CSS rules other than those for a class, an id or an element');
  }

  attributesOf(element: SvgElement, allowed: ReadonlySet<string>): Map<string, string> {
    const kept = new Map<string, string>();
    for (const [key, value] of [...element.attributes, ...this.sheet.declarationsFor(element)]) {
      if ((this.characters += key.length + value.length) > MOST_CHARACTERS)
        throw new Error('Its styles make it larger than 2 MB');
      if (/^on/i.test(key)) this.dropped.add('event handlers');
      else if (!allowed.has(key)) continue;
      else if (isInert(value)) kept.set(key, value.replace(OWN_ADDRESS, 'url(#$1)'));
      else this.dropped.add(/url\(/i.test(value) ? 'other files' : `a value of ${key}`);
    }
    const style = [...STYLE_ONLY].flatMap((key) => {
      const word = kept.get(key) ?? '';
      kept.delete(key);
      return /^[a-z-]+$/.test(word) ? `${key}:${word}` : [];
    });
    return style.length > 0 ? kept.set('style', style.join(';')) : kept;
  }

  childrenOf({ name, children }: SvgElement, isText = TEXTS.has(name)): SvgElement['children'] {
    return children.flatMap((child): SvgElement['children'] =>
      typeof child === 'string' ? (isText ? [child] : []) : this.clean(child, isText),
    );
  }

  private clean(element: SvgElement, isInText: boolean): SvgElement[] {
    const own = element.name;
    // What a link holds is part of the picture, and a switch holds a fallback for its foreignObject.
    const name = own === 'a' || own === 'switch' ? (isInText ? 'tspan' : 'g') : own;
    if (own === 'a') this.dropped.add('links');
    if (!ELEMENTS.has(name)) {
      // With a prefix, it is an editor's own record.
      if (!UNSEEN.has(name) && !name.includes(':')) this.dropped.add(`<${name.slice(0, 30)}>`);
      return [];
    }
    const attributes = this.attributesOf(element, ATTRIBUTES);
    const address = element.attributes.get('href') ?? element.attributes.get('xlink:href');
    if (address !== undefined && name === own) {
      // An image would load "#a" as a file, and a renderer would decode "%61" before it looks for the id.
      const href = name === 'image' ? embeddedImage(address) : /^#[^\s%]+$/.exec(address.trim())?.[0];
      if (href) attributes.set('href', href);
      else this.dropped.add(name === 'image' ? 'images that are no embedded PNG or JPEG' : 'other files');
    }
    if ((name === 'use' || name === 'image') && !attributes.has('href')) return [];
    return [{ name, attributes, children: this.childrenOf(element, TEXTS.has(name)) }];
  }
}

function write(node: SvgElement | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const { name, attributes, children } = node;
  const tag = name + [...attributes].map(([key, value]) => ` ${key}="${escapeXml(value)}"`).join('');
  return children.length === 0 ? `<${tag}/>` : `<${tag}>${children.map(write).join('')}</${name}>`;
}

export function cleanSvg(text: string): ReadImage {
  const root = readSvgTree(text);
  const [left, top, width, height] = boxOf(root);
  const cleaner = new Cleaner(root);
  const group = {
    name: 'g',
    attributes: cleaner.attributesOf(root, PRESENTATION),
    children: cleaner.childrenOf(root),
  };
  if (left !== 0 || top !== 0) group.attributes.set('transform', `translate(${-left} ${-top})`);
  const dropped = [...cleaner.dropped].slice(0, MOST_NAMED);
  if (!descendants(group).some(({ name }) => DRAWN.has(name)))
    throw new Error(`It draws nothing${dropped.length > 0 ? ` without ${dropped.join(', ')}` : ''}`);
  checkReferences(group);
  const svg = group.attributes.size > 0 ? write(group) : group.children.map(write).join('');
  return { graphic: inked({ width, height, svg }), dropped };
}
