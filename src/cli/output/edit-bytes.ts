import type { Edit } from '../../language/text';
import type { Encoding } from '../input/decode';

const ENCODERS: Record<Encoding, (text: string) => Buffer> = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  // Right in length for any text, and in value for the white space that is inserted.
  'windows-1252': (text) => Buffer.from(text, 'latin1'),
};

/** Makes the edits of a decoded text in its file's own bytes, so that all the others stay as they are. */
export function editBytes(
  { bytes, text, encoding }: { bytes: Buffer; text: string; encoding: Encoding },
  edits: readonly Edit[],
): Buffer {
  const encode = ENCODERS[encoding];
  const mark = encode('\ufeff');
  const hasMark = encoding !== 'windows-1252' && bytes.subarray(0, mark.length).equals(mark);
  let [character, byte, kept] = [0, hasMark ? mark.length : 0, 0];
  const byteAt = (offset: number): number => {
    byte += encode(text.slice(character, offset)).length;
    character = offset;
    return byte;
  };
  const parts: Buffer[] = [];
  for (const edit of edits) {
    parts.push(bytes.subarray(kept, byteAt(edit.start)), encode(edit.text));
    kept = byteAt(edit.end);
  }
  return Buffer.concat([...parts, bytes.subarray(kept)]);
}
