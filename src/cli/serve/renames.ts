import { basename } from 'node:path';
import type { Page } from './page';

/** The surest first. An editor that moves a file may mend its links too, and so change its text. */
const TRAITS: ((page: Page) => string | undefined)[] = [
  ({ text }) => text,
  ({ shown }) => shown?.title,
  ({ input }) => basename(input.file),
];

/** Which of the pages that have just come is the one that went. */
export function successorOf(gone: Page, newcomers: readonly Page[]): Page | undefined {
  let alike = newcomers;
  for (const traitOf of TRAITS) {
    const same = alike.filter((each) => traitOf(each) && traitOf(each) === traitOf(gone));
    if (same.length === 1) return same[0];
    if (same.length > 1) alike = same;
  }
  return undefined;
}
