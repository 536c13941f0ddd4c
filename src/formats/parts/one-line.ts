import { PLAIN } from '../../text/measure';

const LONGEST = 120;

/** The user's text as the name of an object in another program: one line, short, with no control characters. */
export function oneLine(text: string, longest = LONGEST): string {
  if (text.length <= longest && PLAIN.test(text)) return text;
  const tidy = text
    .slice(0, 4 * longest)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .toWellFormed();
  if (tidy.length <= longest) return tidy;
  const letters = [...tidy];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : letters.join('');
}
