import { flattened } from './lists';
import { clustersOf, isWide, textWidth } from './width';

/** A word may be this many times the measure before it is broken: a broken identifier is hard to read. */
const OVERLONG = 1.6;
const ONE_WORD = /^[!-~]+$/;
const NOT_ASCII = /[^ -~]/;
/** Most lines have single spaces and no control characters already. */
const UNTIDY = /[^\S ]|\p{Cc}| {2}/u;
const NEVER_FIRST = /^[，。、；：！？）】》」』,.;:!?)\]]/;
const NEVER_LAST = /[（【《「『([]$/;
/** Where a path or an identifier has its seams: the plain ones first. */
const SEAMS = [/(?<=[/\\_.,:;=&|)-])(?=[\p{L}\p{N}(])|(?<=\p{L})(?=[(<])/u, /(?<=\p{Ll})(?=\p{Lu})/u];

/** What no line break may split, with the space that follows it. */
interface Piece {
  text: string;
  width: number;
  space: number;
}

function splitWide(word: string): string[] {
  const parts: string[] = [];
  let before = '';
  for (const cluster of clustersOf(word)) {
    const mayBreak =
      (isWide(cluster) || isWide(before)) && !NEVER_FIRST.test(cluster) && !NEVER_LAST.test(before);
    if (mayBreak || !before) parts.push(cluster);
    else parts[parts.length - 1] += cluster;
    before = cluster;
  }
  return parts;
}

export function piecesOf(paragraph: string, measure: number, isBold: boolean): Piece[] {
  const pieces: Piece[] = [];
  // What is too long breaks at each kind of seam in turn, and at last between any two characters.
  const add = (text: string, seam: number): void => {
    const width = textWidth(text, isBold);
    if (width <= OVERLONG * measure || seam > SEAMS.length) pieces.push({ text, width, space: 0 });
    else
      for (const part of seam < SEAMS.length ? text.split(SEAMS[seam]) : clustersOf(text))
        add(part, seam + 1);
  };
  const isAscii = !NOT_ASCII.test(paragraph);
  for (const word of paragraph.split(' ')) {
    if (isAscii || !NOT_ASCII.test(word)) add(word, 0);
    else for (const part of splitWide(word)) add(part, 0);
    pieces[pieces.length - 1].space = textWidth(' ');
  }
  return pieces;
}

/** Counts the lines, when each takes as many pieces as fit. `starts` gets the first piece of each after the first. */
function countLines(pieces: readonly Omit<Piece, 'text'>[], measure: number, starts?: number[]): number {
  let count = 1;
  let used = 0;
  for (let at = 0; at < pieces.length; at++) {
    const { width, space } = pieces[at];
    if (used > 0 && used + width > measure) {
      starts?.push(at);
      count++;
      used = 0;
    }
    used += width + space;
  }
  return count;
}

const lineOf = (pieces: readonly Piece[]): string =>
  pieces.reduce((line, { text, space }) => line + (space > 0 ? `${text} ` : text), '').trimEnd();

/** As few lines as `measure` allows, about equally long. */
export function balance<Own extends Omit<Piece, 'text'>>(pieces: readonly Own[], measure: number): Own[][] {
  const length = countLines(pieces, measure);
  let tooNarrow = 0;
  let fits = measure;
  while (length > 1 && fits - tooNarrow > 0.25) {
    const middle = (tooNarrow + fits) / 2;
    if (countLines(pieces, middle) > length) tooNarrow = middle;
    else fits = middle;
  }
  const starts = [0];
  countLines(pieces, fits, starts);
  return starts.map((start, line) => pieces.slice(start, starts[line + 1]));
}

function wrapParagraph(paragraph: string, measure: number, isBold: boolean): string[] {
  const whole = textWidth(paragraph, isBold);
  if (whole <= measure || (whole <= OVERLONG * measure && ONE_WORD.test(paragraph))) return [paragraph];
  return balance(piecesOf(paragraph, measure, isBold), measure).map(lineOf);
}

/** The author's lines, without blank ones and control characters. */
export function paragraphsOf(text: string): string[] {
  const paragraphs: string[] = [];
  for (const line of text.toWellFormed().split(text.includes('\r') ? /\r\n?|\n/ : '\n')) {
    const tidy = (UNTIDY.test(line) ? line.replace(/[\s\p{Cc}]+/gu, ' ') : line).trim();
    if (tidy) paragraphs.push(tidy);
  }
  return paragraphs;
}

/** Breaks them to a `measure` in ems. Nothing is cut. */
export const wrapParagraphs = (paragraphs: readonly string[], measure: number, isBold: boolean): string[] =>
  flattened(paragraphs.map((paragraph) => wrapParagraph(paragraph, measure, isBold)));

export const wrap = (text: string, measure: number, isBold = false): string[] =>
  wrapParagraphs(paragraphsOf(text), measure, isBold);
