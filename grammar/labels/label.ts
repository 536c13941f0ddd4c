// A label on its way to the AST, and what the parsers do with one. Nearly all are plain strings.
import { plainOf, type Run, type RunsByField } from '../runs';

export interface Styled {
  /** `plainOf(runs)`. */
  text: string;
  runs: Run[];
}

export type Label = string | Styled;

const STYLES = ['bold', 'italic', 'code', 'strike', 'underline', 'script', 'color'] as const;

export const isPlain = (run: Run): boolean => !run.kind && STYLES.every((key) => !run[key]);

export const haveOneStyle = (a: Run, b: Run): boolean => STYLES.every((key) => a[key] === b[key]);

export const isStyled = (value: unknown): value is Styled => typeof value === 'object' && 'runs' in value!;

export const plain = (label: Label): string => (typeof label === 'string' ? label : label.text);

const runsOf = (label: Label): Run[] => (typeof label === 'string' ? [{ text: label }] : label.runs);

/** Neighbours of one style become one run, and text with no style a string. */
export function fromRuns(pieces: readonly Run[]): Label {
  const runs: Run[] = [];
  for (const piece of pieces) {
    const last = runs.at(-1);
    // A line break shows no style.
    const goesOn = last && !last.kind && !piece.kind && (piece.text === '\n' || haveOneStyle(last, piece));
    if (goesOn) last.text += piece.text;
    else if (piece.kind ?? piece.text) runs.push({ ...piece });
  }
  return runs.every(isPlain) ? (runs[0]?.text ?? '') : { text: plainOf(runs), runs };
}

export function joined(labels: readonly Label[], separator = ''): Label {
  if (labels.every((label) => typeof label === 'string')) return labels.join(separator);
  return fromRuns(labels.flatMap((label, at) => [{ text: at > 0 ? separator : '' }, ...runsOf(label)]));
}

/** In `color`, wherever it has none of its own. */
export const colored = (label: Label, color: string | undefined): Label =>
  color ? fromRuns(runsOf(label).map((run) => ({ ...run, color: run.color ?? color }))) : label;

/** The label's characters, with one that stands in for each formula, icon, rule and cell. */
export const charactersOf = (label: Label): string =>
  typeof label === 'string' ? label : label.runs.map(({ kind, text }) => (kind ? '\ufffc' : text)).join('');

/** A stretch of it, by places in `charactersOf`. */
export function sliced(label: Label, from: number, to: number): Label {
  if (typeof label === 'string') return label.slice(from, to);
  let end = 0;
  return fromRuns(
    label.runs.flatMap((run) => {
      const start = end;
      end += run.kind ? 1 : run.text.length;
      if (end <= from || start >= to) return [];
      return run.kind ? run : { ...run, text: run.text.slice(Math.max(0, from - start), to - start) };
    }),
  );
}

export function linesOf(label: Label): Label[] {
  if (typeof label === 'string') return label.split('\n');
  const lines: Run[][] = [[]];
  for (const run of label.runs) {
    const texts = run.kind ? [run.text] : run.text.split('\n');
    texts.forEach((text, at) => {
      if (at > 0 || run.kind === 'rule') lines.push([]);
      if (run.kind !== 'rule') lines[lines.length - 1].push({ ...run, text });
    });
  }
  return lines.map(fromRuns).filter((line) => line !== '');
}

export const onOneLine = (label: Label): Label =>
  typeof label === 'string' ? label.replaceAll('\n', ' ') : joined(linesOf(label), ' ');

/** The label's plain text. Its runs, if it has any, are put on `owner`. */
export function keepRuns(owner: { runs?: RunsByField }, field: string, label: Label): string {
  if (typeof label === 'string') return label;
  (owner.runs ??= {})[field] = label.runs;
  return label.text;
}

/** An arrow has no label that is empty. */
export function withLabel<Owner extends { label?: string; runs?: RunsByField }>(
  arrow: Owner,
  label: Label = '',
): Owner {
  if (plain(label) !== '') arrow.label = keepRuns(arrow, 'label', label);
  return arrow;
}
