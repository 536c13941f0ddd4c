import { quote } from '../../grammar/diagnostic';
import { fail } from './types';

const CHUNK = 1 << 20;
const LONGEST_LINE = 16 * CHUNK;

export const textEncoding = (bytes: Uint8Array): string =>
  bytes[0] === 0xff && bytes[1] === 0xfe
    ? 'utf-16le'
    : bytes[0] === 0xfe && bytes[1] === 0xff
      ? 'utf-16be'
      : 'utf-8';

/** The words of each line that has any, with its number. The text is never held whole. */
export function* wordsByLine(bytes: Uint8Array): Iterable<[words: string[], line: number]> {
  const decoder = new TextDecoder(textEncoding(bytes));
  let unfinished = '';
  let line = 0;
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const stream = at + CHUNK < bytes.length;
    const lines = (unfinished + decoder.decode(bytes.subarray(at, at + CHUNK), { stream })).split(
      /\r?\n|\r(?!$)/,
    );
    unfinished = stream ? lines.pop()! : '';
    if (unfinished.length > LONGEST_LINE) fail('The line is longer than 16 MB', line + 1);
    for (const text of lines) {
      line++;
      const words = text.match(/\S+/g);
      if (words) yield [words, line];
    }
  }
}

export function numberIn(word: string | undefined, line: number): number {
  const value = Number(word);
  if (Number.isFinite(Math.fround(value))) return value;
  return fail(word === undefined ? 'A number is missing' : `${quote(word)} is not a number`, line);
}
