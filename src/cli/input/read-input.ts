import { createReadStream, readFileSync, statSync } from 'node:fs';
import { NOWHERE } from '../../../grammar/diagnostic';
import { limitError, type Limits } from '../../../grammar/limits';
import { JSON_START, languageOf } from '../../document/language-of';
import { languageOfPath, type Language } from '../../document/languages';
import type { Decoded } from '../../text/decode';
import { Failure, onFile } from '../failure';
import { decode, noteEncoding } from './decode';
import { STANDARD_STREAM } from './inputs';

// UTF-8 takes up to three bytes for one of a string's characters.
const BYTES_PER_CHARACTER = 3;
// The most that Node reads or writes in one go, and so the most that `build` writes.
const LONGEST_JSON = 2 ** 31 - 1;
// Past this, JSON stays bytes: one string of it would double the memory, and none can hold more than 512 MB.
const BIG_JSON = 2 ** 25;
const HEAD = 2 ** 16;

export const displayName = (file: string): string => (file === STANDARD_STREAM ? '<stdin>' : file);

/** Undefined past the size that `mostFor` allows a file that begins so. */
async function readBytes(file: string, mostFor: (head: Buffer) => number): Promise<Buffer | undefined> {
  const stats = file === STANDARD_STREAM ? undefined : onFile('read', file, () => statSync(file));
  if (stats?.isFile() || stats?.isDirectory()) {
    if (stats.size <= mostFor(Buffer.of())) return onFile('read', file, () => readFileSync(file));
    if (languageOfPath(file)) return undefined;
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(file) : process.stdin) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > mostFor(chunks[0])) return undefined;
  }
  return Buffer.concat(chunks);
}

export interface Content extends Decoded {
  /** Of big JSON, only the start. */
  text: string;
  language: Language;
  bytes: Buffer;
  isBigJson?: boolean;
}

/** Throws a DiagramError for a file so big that it must be past the limit, before reading it all. */
export async function readInput(
  file: string,
  limits: Limits,
  stored?: { name: string; bytes?: Buffer },
): Promise<Content> {
  const named = languageOfPath(file);
  const startsAsJson = (bytes: Buffer): boolean => JSON_START.test(bytes.toString('utf8', 0, 100));
  const mostFor = (head: Buffer): number =>
    (named ? named === 'json' : startsAsJson(head))
      ? LONGEST_JSON
      : limits.sourceSize * BYTES_PER_CHARACTER + 4;
  const bytes = stored?.bytes ?? (await readBytes(file, mostFor));
  if (!bytes && named === 'json')
    throw new Failure(`Cannot read ${file}: it is over 2 GB, so build did not write it`);
  if (!bytes) throw limitError(limits, 'sourceSize', NOWHERE);
  if (bytes.length > BIG_JSON && (named ?? 'json') === 'json' && startsAsJson(bytes))
    return {
      text: bytes.toString('utf8', 0, HEAD),
      language: 'json',
      bytes,
      encoding: 'utf-8',
      strays: [],
      isBigJson: true,
    };
  const name = stored?.name ?? displayName(file);
  const decoded = decode(bytes, name);
  noteEncoding(name, decoded);
  return { ...decoded, language: languageOf(decoded.text, file), bytes };
}
