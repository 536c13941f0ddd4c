// Which way a line runs, and the order of its spans. Inside a span, the browser or the shaper orders the letters.

/** A letter of Hebrew, Arabic or a script near them, or the mark that stands for one. */
export const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}](?<=[\p{L}\u200f])/u;

/** By its first letter. Undefined if it has none. */
export function startsRightToLeft(text: string): boolean | undefined {
  const [letter] = /[\p{L}\u200e\u200f]/u.exec(text) ?? [];
  return letter === undefined ? undefined : RIGHT_TO_LEFT.test(letter);
}

/** Of a letter with its marks, or of any other character: `0` is a digit, `.` may stand in a number, and a space is neutral. */
function classOf(piece: string): 'R' | 'L' | '0' | '.' | ' ' {
  if (RIGHT_TO_LEFT.test(piece)) return 'R';
  if (/^\p{L}/u.test(piece)) return 'L';
  if (/\p{Nd}/u.test(piece)) return '0';
  return /[.,:/%$-]/.test(piece) ? '.' : ' ';
}

/**
 * The embedding level of each code unit: odd ones run from the right. These are the implicit rules of Unicode's
 * bidirectional algorithm (UAX 9), without its pairs of brackets.
 */
export function levelsOf(line: string, isRtl: boolean): number[] {
  if (!isRtl && !RIGHT_TO_LEFT.test(line)) return new Array<number>(line.length).fill(0);
  const base = isRtl ? 'R' : 'L';
  const classes = line
    .replace(/\p{L}[\p{M}]*|[^]/gu, (piece) => classOf(piece).repeat(piece.length))
    .replace(/(?<=0)\.(?=0)/g, '0');
  // A number after Latin letters is one of them. Any other counts as right to left for the spaces around it.
  const strong = `${base}${classes}${base}`
    .replace(/L[^R]*/g, (stretch) => stretch.replaceAll('0', 'L'))
    .replace(/[ .]+/g, (gap: string, at: number, all: string) => {
      const [before, after] = [all[at - 1], all[at + gap.length]].map((side) => (side === 'L' ? 'L' : 'R'));
      return (before === after ? before : base).repeat(gap.length);
    });
  return Array.from(strong.slice(1, -1), (kind) => (kind === 'R' ? 1 : kind === '0' || isRtl ? 2 : 0));
}

/** From left to right. */
export function inVisualOrder<Item extends { level: number }>(items: readonly Item[]): Item[] {
  const order = [...items];
  if (items.every(({ level }) => level === 0)) return order;
  for (const level of [2, 1]) {
    for (let start = 0, end = 0; start < order.length; start = ++end) {
      while (order[end]?.level >= level) end++;
      order.splice(start, end - start, ...order.slice(start, end).reverse());
    }
  }
  return order;
}
