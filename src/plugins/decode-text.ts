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

function tryToDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  text: string;
  encoding: Encoding;
}

/** Text from UTF-8, UTF-16 or Windows-1252, without a byte-order mark. `name` is for messages. */
export function decodeText(bytes: Buffer, name: string): Decoded {
  const utf16 = utf16Kind(bytes);
  const unicode = utf16 ? new TextDecoder(utf16).decode(bytes) : tryToDecode(bytes, 'utf-8');
  const text =
    unicode ??
    bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 2 + sample.length / 20) throw new Error(`${name} is a binary file, not text`);
  const zero = sample.indexOf('\0');
  if (zero >= 0)
    throw new Error(
      `${name} is a binary file, or damaged text: line ${lineAt(sample, zero)} holds a zero byte`,
    );
  return { text, encoding: utf16 ?? (unicode === undefined ? 'windows-1252' : 'utf-8') };
}

/** Counted from 1, in text whose line ends are as the file had them. */
function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
