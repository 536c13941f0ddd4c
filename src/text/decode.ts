import { counted } from './count';

// What Windows-1252 has at 0x80 to 0x9F. Some releases of Node decode that range as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE = 4096;

/** UTF-16 without a byte-order mark gives itself away by a zero in every other byte. */
function utf16Kind(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 5 || Math.min(even, odd) > sample.length / 50) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const fromWindows = (bytes: Uint8Array): string =>
  new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);

/** The length of the well-formed UTF-8 sequence at an offset, or 0: table 3-7 of the Unicode standard. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= least && bytes[at + 1] <= most)) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** É, Ü and ß before a closing quote are well-formed UTF-8 too, of letters that hardly anyone writes. */
const isLikelyChance = (lead: number): boolean => lead === 0xc9 || lead === 0xdc || lead === 0xdf;

/** The offsets of the bytes that are not UTF-8, unless they outnumber those that are. */
function strayOffsets(bytes: Uint8Array): number[] | undefined {
  const offsets: number[] = [];
  let good = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceAt(bytes, at);
    if (length === 0) offsets.push(at);
    else if (length > 1 && !isLikelyChance(bytes[at])) good += length;
    at += length || 1;
  }
  return hasMark(bytes) || good >= offsets.length ? offsets : undefined;
}

const hasMark = (bytes: Uint8Array): boolean => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** The bytes of a UTF-8 file that are no UTF-8, each read as Windows-1252, with its offset in `text`. */
  strays: { byte: number; offset: number }[];
}

function decodeMixed(bytes: Uint8Array): Decoded {
  const offsets = strayOffsets(bytes);
  if (!offsets) return { text: fromWindows(bytes), encoding: 'windows-1252', strays: [] };
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  const letters = fromWindows(Uint8Array.from(offsets, (at) => bytes[at]));
  let [text, from] = ['', hasMark(bytes) ? 3 : 0];
  const strays = offsets.map((at, count) => {
    text += utf8.decode(bytes.subarray(from, at)) + letters[count];
    from = at + 1;
    return { byte: bytes[at], offset: text.length - 1 };
  });
  return { text: text + utf8.decode(bytes.subarray(from)), encoding: 'utf-8', strays };
}

function decodeAny(bytes: Uint8Array): Decoded {
  const encoding = utf16Kind(bytes) ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
    return { text, encoding, strays: [] };
  } catch {
    return decodeMixed(bytes);
  }
}

/** Text from UTF-8, UTF-16 or Windows-1252, without a byte-order mark. `name` is for messages. */
export function decodeText(bytes: Uint8Array, name: string): Decoded {
  const decoded = decodeAny(bytes);
  const { text } = decoded;
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 2 + sample.length / 20) throw new Error(`${name} is a binary file, not text`);
  const zero = sample.indexOf('\0');
  if (zero >= 0)
    throw new Error(
      `${name} is a binary file, or damaged text: line ${placeAt(sample, zero).line} holds a zero byte`,
    );
  return decoded;
}

/** What the reader of a file should know of how it was decoded, if any of that was a guess. */
export function guessesIn({ text, encoding, strays }: Decoded, name: string): string | undefined {
  // Any bytes are good Windows-1252.
  if (encoding === 'windows-1252') return `${name} is not UTF-8, and was read as Windows-1252`;
  if (strays.length === 0) return undefined;
  const [{ byte, offset }] = strays;
  const { line, column } = placeAt(text, offset);
  const others = strays.length > 1 ? `. The file has ${counted(strays.length - 1, 'more such byte')}` : '';
  return `${name}:${line}:${column}: the byte 0x${byte.toString(16).toUpperCase()} is not UTF-8, and was read as "${text[offset]}" of Windows-1252${others}`;
}

/** Counted from 1, in text whose line ends are as the file had them. */
function placeAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
