import type { Edit } from '../../language/text';
import type { Decoded, Encoding } from '../../text/decode';

const ENCODERS: Record<Encoding, (text: string) => Buffer> = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  // Right in length for any text, and in value for the white space that is inserted.
  'windows-1252': (text) => Buffer.from(text, 'latin1'),
};

/** Shift JIS, GBK and Big5 pass for Windows-1252, and the second byte of their letters may look like `[`, `{` or `|`. */
const MAY_BE_ONE_LETTER = /^[^\0-\x7f][@-~]$/;

/** Those edits of white space that cannot damage a letter, whatever the file's real encoding is. */
export function harmlessEdits(
  { bytes, text, encoding }: Decoded & { bytes: Buffer },
  edits: readonly Edit[],
): Edit[] {
  const endsInHalf = encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  return edits.filter(({ start, end }) =>
    encoding === 'windows-1252'
      ? start < end || !MAY_BE_ONE_LETTER.test(text.slice(start - 1, start + 1))
      : !endsInHalf || end < text.length,
  );
}

/** Makes the edits of a decoded text in its file's own bytes, so that all the others stay as they are. */
export function editBytes(
  { bytes, text, encoding, strays }: Decoded & { bytes: Buffer },
  edits: readonly Edit[],
): Buffer {
  const encode = ENCODERS[encoding];
  const mark = encode('\ufeff');
  const hasMark = encoding !== 'windows-1252' && bytes.subarray(0, mark.length).equals(mark);
  let [character, byte, kept, stray] = [0, hasMark ? mark.length : 0, 0, 0];
  const byteAt = (offset: number): number => {
    byte += encode(text.slice(character, offset)).length;
    for (; stray < strays.length && strays[stray].offset < offset; stray++)
      byte -= encode(text[strays[stray].offset]).length - 1;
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
