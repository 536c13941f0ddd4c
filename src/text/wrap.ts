import { clustersOf, isWide, textWidth } from './width';

/** A word may be this many times the measure before it is broken: a broken identifier is hard to read. */
const OVERLONG = 1.6;
const ONE_WORD = /^[!-~]+$/;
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
  const broken = (text: string, split: (text: string) => string[]): string[] =>
    textWidth(text, isBold) > OVERLONG * measure ? split(text) : [text];
  return paragraph.split(' ').flatMap((word) =>
    (/[^ -~]/.test(word) ? splitWide(word) : [word])
      .flatMap((part) => broken(part, (text) => text.split(SEAMS[0])))
      .flatMap((part) => broken(part, (text) => text.split(SEAMS[1])))
      .flatMap((part) => broken(part, clustersOf))
      .map((text, index, all) => ({
        text,
        width: textWidth(text, isBold),
        space: index === all.length - 1 ? textWidth(' ') : 0,
      })),
  );
}

/** The first piece of each line, when each takes as many as fit. */
function lineStarts(pieces: readonly Omit<Piece, 'text'>[], measure: number): number[] {
  const starts = [0];
  let used = 0;
  for (let at = 0; at < pieces.length; at++) {
    const { width, space } = pieces[at];
    if (used > 0 && used + width > measure) {
      starts.push(at);
      used = 0;
    }
    used += width + space;
  }
  return starts;
}

const lineOf = (pieces: readonly Piece[]): string =>
  pieces.reduce((line, { text, space }) => line + (space > 0 ? `${text} ` : text), '').trimEnd();

/** As few lines as `measure` allows, about equally long. */
export function balance<Own extends Omit<Piece, 'text'>>(pieces: readonly Own[], measure: number): Own[][] {
  const { length } = lineStarts(pieces, measure);
  let [tooNarrow, fits] = [0, measure];
  while (length > 1 && fits - tooNarrow > 0.25) {
    const middle = (tooNarrow + fits) / 2;
    if (lineStarts(pieces, middle).length > length) tooNarrow = middle;
    else fits = middle;
  }
  return lineStarts(pieces, fits).map((start, line, starts) => pieces.slice(start, starts[line + 1]));
}

function wrapParagraph(paragraph: string, measure: number, isBold: boolean): string[] {
  const whole = textWidth(paragraph, isBold);
  if (whole <= (ONE_WORD.test(paragraph) ? OVERLONG * measure : measure)) return [paragraph];
  return balance(piecesOf(paragraph, measure, isBold), measure).map(lineOf);
}

/** The author's lines, without blank ones and control characters. */
export const paragraphsOf = (text: string): string[] =>
  text
    .toWellFormed()
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean);

/** Breaks the author's lines to a `measure` in ems. Nothing is cut. */
export const wrap = (text: string, measure: number, isBold = false): string[] =>
  paragraphsOf(text).flatMap((paragraph) => wrapParagraph(paragraph, measure, isBold));
