import { createReadStream, readFileSync, statSync } from 'node:fs';
import { NOWHERE } from '../../grammar/diagnostic';
import { limitError, type Limits } from '../../grammar/limits';
import { decode, lineAt } from './decode';
import { Failure, onFile } from './failure';
import { kindOf, STANDARD_STREAM, type InputKind } from './inputs';
import { note } from './terminal';

// UTF-8 takes up to three bytes for one of a string's characters. Built JSON is far longer than its source.
const BYTES_PER_CHARACTER = 3;
const LONGEST_JSON = 500 * 2 ** 20;

export const displayName = (file: string): string => (file === STANDARD_STREAM ? '<stdin>' : file);

async function readBytes(file: string, most: number): Promise<Buffer | undefined> {
  const stats = file === STANDARD_STREAM ? undefined : onFile('read', file, () => statSync(file));
  if (stats?.isFile() || stats?.isDirectory()) {
    return stats.size > most ? undefined : onFile('read', file, () => readFileSync(file));
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(file) : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > most) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const OUR_FENCE = /^(?:[ \t>*+-]|\d+\.){0,40}(?:`{3,9}|~{3,9})[ \t]*(?:merfolk|3d-ast|mermaid)(?![\w-])/im;
const OTHER_MARKDOWN = /^(?:[ \t>*+-]|\d+\.){0,40}(?:```|~~~[^\S\n]*[\w~]*$)|^#{1,6} /m;

/** The line of the first thing that looks like a diagram's fence, whether or not markdown takes it for one. */
export function lineOfFence(text: string): number | undefined {
  const found = OUR_FENCE.exec(text);
  return found ? lineAt(text, found.index) : undefined;
}

function kindOfText(text: string, named: InputKind | undefined): InputKind {
  // A diagram is often saved together with the fence that it was copied in.
  if (named) return named === 'diagram' && OUR_FENCE.test(text) ? 'markdown' : named;
  if (/^\s*\{\s*"/.test(text)) return 'json';
  return OUR_FENCE.test(text) || OTHER_MARKDOWN.test(text) ? 'markdown' : 'diagram';
}

/** Throws a DiagramError for a file so big that it must be past the limit, before reading it all. */
export async function readInput(file: string, limits: Limits): Promise<{ text: string; kind: InputKind }> {
  const most = limits.sourceSize * BYTES_PER_CHARACTER + 4;
  const isJson = kindOf(file) === 'json';
  const bytes = await readBytes(file, isJson ? LONGEST_JSON : most);
  if (!bytes && isJson)
    throw new Failure(
      `Cannot read ${file}: JSON over 500 MB is more than Node can parse. Use the diagram's text`,
    );
  if (!bytes) throw limitError(limits, 'sourceSize', NOWHERE);
  const { text, note: remark } = decode(bytes, displayName(file));
  if (remark) note(remark);
  return { text, kind: kindOfText(text, kindOf(file)) };
}
