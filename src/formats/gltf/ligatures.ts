// A letter's quad costs 80 bytes, and a big diagram's names repeat the same syllables. So those get one quad each.
import type { Point2 } from '../../geometry/outline';
import { roundTo } from '../../geometry/vector';
import { pushTo } from '../../model/id-list';
import { cached } from '../../text/memoize';
import type { Glyph } from '../lettering/typeface';
import { BAR, type SetGlyph } from '../lettering/typeset';
import { EM } from './atlas';

/** A ligature's share of the atlas costs about as many bytes as this many quads. */
const LEAST_USES = 16;
/** Each round joins neighbours, which may be the ligatures of an earlier round, as byte-pair encoding does. */
const [ROUNDS, PAIRS_PER_ROUND] = [10, 32];
/** In ems, from a ligature's origin to that of its last letter. A wider one would lose sharpness in the atlas. */
const WIDEST = 2.6;

/** A letter or a ligature in a text. */
interface Piece {
  /** Its first letter. */
  first: SetGlyph;
  glyph: Glyph;
  /** From its origin to that of its last letter, in ems. */
  reach: number;
  /** What it makes with the next piece, if they can be joined. */
  pair?: Pair;
}

interface Pair {
  left: Glyph;
  right: Glyph;
  /** From the origin of the left one to that of the right one, in ems, to a pixel of the atlas. */
  gap: number;
  uses: number;
  joined?: Glyph;
}

const areAlike = (a: SetGlyph, b: SetGlyph): boolean =>
  a.y === b.y && a.stretch === b.stretch && a.scale === b.scale && a.slant === b.slant && a.color === b.color;

/** Counts how often each glyph follows each other one. */
class Pairs {
  readonly all: Pair[] = [];
  private readonly known = new Map<Glyph, Map<Glyph, Pair[]>>();

  /** Counts `piece` as followed by `next`, and no longer by what followed it before. */
  link(piece: Piece, next?: Piece): void {
    if (piece.pair) piece.pair.uses--;
    piece.pair = next && this.pairOf(piece, next);
    if (piece.pair) piece.pair.uses++;
  }

  private pairOf(
    { first, glyph: left }: Piece,
    { first: second, glyph: right, reach }: Piece,
  ): Pair | undefined {
    if (left === BAR || right === BAR || !areAlike(first, second)) return undefined;
    const gap = roundTo((second.x - first.x) / first.stretch, EM);
    if (!(gap >= 0 && gap + reach <= WIDEST)) return undefined;
    const kerned = this.known.get(left)?.get(right);
    for (const pair of kerned ?? []) if (pair.gap === gap) return pair;
    const pair = { left, right, gap, uses: 0, joined: undefined };
    pushTo(
      cached(this.known, left, () => new Map<Glyph, Pair[]>()),
      right,
      pair,
    );
    this.all.push(pair);
    return pair;
  }
}

/** Gives the commonest pairs their glyph, but not two that would compete for a letter. Returns how many it chose. */
function choose(pairs: readonly Pair[], most: number): number {
  const [lefts, rights] = [new Set<Glyph>(), new Set<Glyph>()];
  const common = pairs.filter(({ uses }) => uses >= LEAST_USES).sort((a, b) => b.uses - a.uses);
  let chosen = 0;
  for (const pair of common.slice(0, 2 * most)) {
    const { left, right, gap } = pair;
    if (chosen === most || rights.has(left) || lefts.has(right)) continue;
    const moved = right.contours.map((contour) => contour.map(([x, y]): Point2 => [x + gap, y]));
    pair.joined = { contours: [...left.contours, ...moved] };
    lefts.add(left);
    rights.add(right);
    chosen++;
  }
  return chosen;
}

/** Joins the pairs that were chosen, in place. */
function join(text: Piece[], pairs: Pairs): void {
  for (let at = 0; at < text.length; at++) {
    const piece = text[at];
    if (!piece.pair?.joined) continue;
    const [next] = text.splice(at + 1, 1);
    piece.glyph = piece.pair.joined;
    piece.reach = piece.pair.gap + next.reach;
    pairs.link(next, undefined);
    pairs.link(piece, text[at + 1]);
    if (at > 0) pairs.link(text[at - 1], piece);
  }
}

/** The same texts, with up to `most` of their commonest runs of letters as single glyphs. */
export function withLigatures(given: readonly SetGlyph[][], most: number): SetGlyph[][] {
  const texts = given.map((text) =>
    text.map((first): Piece => ({ first, glyph: first.glyph, reach: 0, pair: undefined })),
  );
  const pairs = new Pairs();
  for (const text of texts) text.forEach((piece, at) => pairs.link(piece, text[at + 1]));
  for (let round = 0, room = most; round < ROUNDS && room > 0; round++) {
    const chosen = choose(pairs.all, Math.min(room, PAIRS_PER_ROUND));
    if (chosen === 0) break;
    room -= chosen;
    for (const text of texts) join(text, pairs);
  }
  return texts.map((text) =>
    text.map(({ first, glyph }) => (glyph === first.glyph ? first : { ...first, glyph })),
  );
}
