import { labelOf, plainOf, type Run } from '../../grammar/runs';

/** A name or a label for lists and tooltips, with each formula as its characters and not as TeX. */
export function spoken(text: string, runs: Run[] | undefined): string {
  const label = labelOf(text, runs);
  if (typeof label === 'string') return text;
  return plainOf(label.map((run) => (run.inset?.text === undefined ? run : { text: run.inset.text })));
}
