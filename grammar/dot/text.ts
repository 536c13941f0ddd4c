// A label in quotes: its escapes and its lines.
import { decodeHTMLStrict } from 'entities/decode';

/** What `\N`, `\G`, `\E`, `\T`, `\H` and `\L` stand for. */
export type Names = Partial<Record<string, string>>;

export const withNames = (text: string, names: Names): string =>
  text.replace(/\\(.)/g, (pair, letter: string) => (Object.hasOwn(names, letter) ? names[letter]! : pair));

/** `\n`, `\l` and `\r` end a line, and any other backslash only protects the character after it. */
export function plainText(written: string): string {
  const text = written.replace(/\\([^]?)|\t/g, (_, letter = ' ') =>
    /[nlr]/.test(letter as string) ? '\n' : (letter as string),
  );
  return decodeHTMLStrict(text)
    .split('\n')
    .flatMap((line) => line.trim() || [])
    .join('\n');
}

/** Whether most of its lines are set from the left. */
export function isFlushLeft(written: string): boolean {
  const ends = written.match(/\\./g)?.filter((pair) => /[nlr]/.test(pair)) ?? [];
  return 2 * ends.filter((pair) => pair === '\\l').length > ends.length;
}
