import { byId } from '../dom';
import type { SourceFile } from '../source-file';

/** More would push the editor down on a phone. */
const MOST_NAMED = 3;

const askToStay = (event: BeforeUnloadEvent): void => event.preventDefault();

/** Stays on the page for as long as any file is not stored. `error` is what storage threw. */
export function warnOfUnstored(files: readonly SourceFile[], error: unknown): void {
  byId('unstored').hidden = files.length === 0;
  if (files.some(({ isEdited }) => isEdited)) addEventListener('beforeunload', askToStay);
  else removeEventListener('beforeunload', askToStay);
  if (files.length === 0) return;
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull ? "The browser's storage is full" : 'The browser refuses this page its storage';
  const names = files.slice(0, MOST_NAMED).map(({ name }) => name);
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  const text = `${cause}: what you have in ${names.join(', ')}${more} will be lost when this page closes.`;
  // A screen reader would read it again at each key.
  if (byId('unstored-why').textContent !== text) byId('unstored-why').textContent = text;
}
