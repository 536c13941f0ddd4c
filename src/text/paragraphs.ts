// A label's runs, sorted into the author's lines and a table's cells.
import { iconWord, type Run } from '../../grammar/runs';

/** Text with single spaces, and the run of each of its code units. */
export interface Stretch {
  text: string;
  runs: Run[];
}

/** A row of one cell is an ordinary line. */
export type Paragraph = Stretch[] | 'rule';

/** Unicode's placeholder for an object in text. */
const INSET = '\ufffc';

export const slice = ({ text, runs }: Stretch, from: number, to: number): Stretch => ({
  text: text.slice(from, to),
  runs: runs.slice(from, to),
});

/** A formula that cannot be drawn shows its source, and an icon its name if the label has nothing else. */
function wordsOf({ text, kind, inset }: Run, isAlone: boolean): string {
  if (inset) return INSET;
  if (kind === 'icon') return isAlone ? `${iconWord(text)} ` : '';
  return (kind === 'math' ? `$$${text}$$` : text).toWellFormed();
}

function append(cell: Stretch, words: string, run: Run): void {
  const tidy = words.replace(/[\s\p{Cc}]+/gu, ' ');
  const added = cell.text === '' || cell.text.endsWith(' ') ? tidy.trimStart() : tidy;
  cell.text += added;
  for (let count = added.length; count > 0; count--) cell.runs.push(run);
}

/** Blank lines are left out. */
export function paragraphsIn(runs: readonly Run[]): Paragraph[] {
  const isAlone = runs.every(({ text, kind, inset }) => !inset && (kind === 'icon' || text.trim() === ''));
  let row: Stretch[] = [{ text: '', runs: [] }];
  const all: Paragraph[] = [row];
  const breakLine = (): number => all.push((row = [{ text: '', runs: [] }]));
  for (const run of runs) {
    if (run.kind === 'cell') row.push({ text: '', runs: [] });
    else if (run.kind === 'rule') {
      all.push('rule');
      breakLine();
    } else {
      for (const [at, words] of wordsOf(run, isAlone)
        .split(/\r\n?|\n/)
        .entries()) {
        if (at > 0) breakLine();
        append(row[row.length - 1], words, run);
      }
    }
  }
  return all
    .map((each) => (each === 'rule' ? each : each.map((cell) => slice(cell, 0, cell.text.trimEnd().length))))
    .filter((each) => each === 'rule' || each.some(({ text }) => text !== ''));
}
