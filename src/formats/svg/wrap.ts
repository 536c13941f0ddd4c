import { oneLine } from '../parts/one-line';

const LONGEST = 600;

/** At most `most` lines that each fit, broken at spaces where there are any. What is left over is cut short. */
export function wrap(text: string, fits: (line: string) => boolean, most: number): string[] {
  const lines: string[] = [];
  for (let rest = oneLine(text, LONGEST); rest !== '' && lines.length < most;) {
    if (fits(rest)) return [...lines, rest];
    const end = lines.length === most - 1 ? '…' : '';
    let line = '';
    for (const letter of rest) {
      if (line !== '' && !fits(line + letter + end)) break;
      line += letter;
    }
    const space = rest.lastIndexOf(' ', line.length);
    if (space > line.length / 2) line = line.slice(0, space);
    lines.push(line + end);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}
