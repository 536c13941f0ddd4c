import bidiFactory, { type Bidi } from 'bidi-js';

/** The blocks of the scripts that run from the right, and the marks that turn other text. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let bidi: Bidi | undefined;

/** A line's words and spaces from left to right, by Unicode's bidirectional algorithm. The shaper turns the letters within each. */
export function visualOrder(line: string, isRtl: boolean): { text: string; isBackward?: boolean }[] {
  if (!isRtl && !RIGHT_TO_LEFT.test(line)) return line.split(/( )/).map((text) => ({ text }));
  bidi ??= bidiFactory();
  const embedding = bidi.getEmbeddingLevels(line, isRtl ? 'rtl' : 'ltr');
  const runs: { text: string; isBackward: boolean }[] = [];
  let before = -2;
  for (const at of bidi.getReorderedIndices(line, embedding)) {
    const isBackward = embedding.levels[at] % 2 === 1;
    const character = (isBackward && bidi.getMirroredCharacter(line[at])) || line[at];
    const run = runs[runs.length - 1];
    const goesOn = embedding.levels[at] === embedding.levels[before] && character !== ' ' && run.text !== ' ';
    if (goesOn) run.text = isBackward ? character + run.text : run.text + character;
    else runs.push({ text: character, isBackward });
    before = at;
  }
  return runs;
}
