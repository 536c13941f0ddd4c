// A link is #text= and then JSON, compressed by zlib, in base64url. The viewer's &node= or &flow= may follow.
import { strToU8, zlibSync } from 'fflate';
import type { LayoutChoice } from '../../document/diagram';
import { fromBase64, toBase64 } from '../../model/base64';
import { checkedName } from '../file-names';
import { readLayoutChoice } from '../layout-choice';
import type { SourceFile } from '../source-file';
import { parseFile } from '../storage/parse';

const FORM = 1;
/** A little less than local storage holds. */
const MOST_BYTES = 4_000_000;
/** Firefox opens no address of more than 2 ** 20 characters. */
const MOST_CHARACTERS = 1_000_000;
/** Each gets a tab. */
const MOST_FILES = 500;
/** Deflate packs about a thousand to one at most, so a slice of this size unpacks to a megabyte or less. */
const SLICE_BYTES = 1000;

const TOO_BIG = `A link may hold ${MOST_BYTES / 1e6} MB of text in ${MOST_FILES} files`;

export interface Shared {
  /** The one to show, and then those that it imports. */
  files: SourceFile[];
  /** Which of its diagrams, from 0. */
  index: number;
  layout: LayoutChoice;
}

/** Its message is for the reader. */
class Refusal extends Error {}

/** The value of `text`. It throws if no link can hold that much. */
export function pack({ files, index, layout }: Shared): string {
  const texts = files.map(({ name, text }) => ({ name, text }));
  const bytes = strToU8(JSON.stringify({ form: FORM, files: texts, index, layout }));
  if (bytes.length > MOST_BYTES || files.length > MOST_FILES)
    throw new Error(`${TOO_BIG}, and this is more. Download zip to pass it on`);
  const packed = toBase64(zlibSync(bytes, { level: 9 }))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  if (packed.length > MOST_CHARACTERS)
    throw new Error('This makes a longer link than browsers open. Download zip to pass it on');
  return packed;
}

/** With the browser's own inflater, since fflate's does not look at the checksum. */
async function inflate(bytes: Uint8Array): Promise<string> {
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < bytes.length ? stream.enqueue(bytes.slice(at, (at += SLICE_BYTES))) : stream.close(),
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if ((size += part.value.length) > MOST_BYTES) {
      await reader.cancel();
      throw new Refusal(`This link is too big to open. ${TOO_BIG}`);
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text;
}

function parse(json: string): Shared {
  const { form, files: listed, index, layout } = JSON.parse(json) as Shared & { form: number };
  if (form > FORM) throw new Refusal('This link was made by a newer release of Merfolk');
  if (listed.length > MOST_FILES) throw new Refusal(`This link is too big to open. ${TOO_BIG}`);
  if (form !== FORM || listed.length === 0) throw new Error('It holds no file');
  const files: SourceFile[] = [];
  for (const { name, text } of listed.map(parseFile)) files.push({ name: checkedName(name, files), text });
  return {
    files,
    index: Number.isInteger(index) && index > 0 ? index : 0,
    layout: readLayoutChoice(layout?.algorithm, layout?.look),
  };
}

/** It rejects with a message for the reader. */
export async function unpack(packed: string): Promise<Shared> {
  try {
    return parse(await inflate(fromBase64(packed.replaceAll('-', '+').replaceAll('_', '/'))));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Error('This link is damaged: it may have been cut short on its way. Ask for it again', {
      cause: error,
    });
  }
}
