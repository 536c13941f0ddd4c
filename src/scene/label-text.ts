const LINE_LENGTH = 18;
const MOST_LINES = 3;

/** The name broken into short lines at its spaces, and cut with an ellipsis if it is very long. */
export function labelLines(name: string): string[] {
  const lines: string[] = [];
  for (const paragraph of name
    .slice(0, 400)
    .toWellFormed()
    .split(/\r\n?|\n/)) {
    let line = '';
    for (const word of paragraph.split(/[\s\p{Cc}]+/u).filter(Boolean)) {
      if (line && line.length + word.length >= LINE_LENGTH) {
        lines.push(line);
        line = word;
      } else line = line ? `${line} ${word}` : word;
    }
    if (line) lines.push(line);
  }
  return lines.slice(0, MOST_LINES).map((line, index) => {
    const letters = [...line];
    const isCut = letters.length > 2 * LINE_LENGTH || (index === MOST_LINES - 1 && lines.length > MOST_LINES);
    return isCut ? `${letters.slice(0, 2 * LINE_LENGTH - 1).join('')}…` : line;
  });
}

/** The same text on one more line, broken at a space or inside a camelCaseName; undefined if that gains little. */
export function narrowerLines(lines: readonly string[]): string[] | undefined {
  const text = lines.join(' ');
  const longest = Math.max(...lines.map((line) => line.length));
  const breaks = Array.from(
    text.matchAll(/(?<=[ _/.-])(?=\S)|(?<=\p{Ll})(?=\p{Lu})/gu),
    ({ index }) => index,
  );
  if (lines.length >= MOST_LINES || longest < 10 || breaks.length === 0) return undefined;
  const nearest = (goal: number): number =>
    breaks.reduce((best, next) => (Math.abs(next - goal) < Math.abs(best - goal) ? next : best));
  const cuts = [
    0,
    ...new Set(lines.map((_, index) => nearest(((index + 1) * text.length) / (lines.length + 1)))),
  ];
  const narrower = cuts.map((cut, index) => text.slice(cut, cuts[index + 1]).trim());
  return narrower.every((line) => line.length <= 0.8 * longest) ? narrower : undefined;
}
