import { distance } from 'fastest-levenshtein';
import { quote } from './diagnostic';

// These keep a hint cheap in a diagram of any size.
const LONGEST = 100;
const MOST_COMPARED = 20_000;

/** Up to `count` of the candidates that `word` may be a slip for, the likeliest first. */
export function nearest(word: string, candidates: Iterable<string>, count = 1): string[] {
  if (word.length > LONGEST) return [];
  const wanted = word.toLowerCase();
  const allowed = word.length < 2 ? 0 : Math.max(word.length > 3 ? 2 : 1, Math.floor(word.length / 3));
  const found: { candidate: string; edits: number }[] = [];
  let compared = 0;
  for (const candidate of candidates) {
    if (++compared > MOST_COMPARED) break;
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits <= allowed) found.push({ candidate, edits });
  }
  return found
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates).map((match) => `Did you mean ${quote(match)}?`)[0];
}

/** A hint names this many. */
export const MOST_SUGGESTED = 5;

/** For when nothing is near: the first few names that there are. */
export function thereAre(known: readonly string[]): string {
  if (known.length === 0) return 'There are none';
  const first = known.slice(0, MOST_SUGGESTED).map(quote).join(', ');
  return `There ${known.length > 1 ? 'are' : 'is'} ${first}${known.length > MOST_SUGGESTED ? ' and more' : ''}`;
}

/** Stricter than `nearest`, for a word that may well be the author's own: one edit or swap, whatever the case and dashes. */
export function isSlip(word: string, name: string): boolean {
  const [one, other] = [word, name].map((each) => each.toLowerCase().replace(/[-_]/g, ''));
  const edits = Math.abs(one.length - other.length) > 1 ? Infinity : distance(one, other);
  return edits <= 1 || (edits === 2 && [...one].sort().join() === [...other].sort().join());
}
