import { strToU8, zlibSync } from 'fflate';
import { concatBytes } from '../text-bytes';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

const bigEndian = (value: number): Uint8Array =>
  Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type: string, ...fields: Uint8Array[]): Uint8Array {
  const body = concatBytes([strToU8(type), ...fields]);
  const crc = ~body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8), -1);
  return concatBytes([bigEndian(body.length - 4), body, bigEndian(crc)]);
}

export interface IndexedImage {
  width: number;
  height: number;
  /** An index into `palette` for each pixel, row by row from the top. */
  pixels: Uint8Array;
  /** Red, green, blue and alpha, from 0 to 255. */
  palette: number[][];
}

export function writePng({ width, height, pixels, palette }: IndexedImage): Uint8Array {
  // Each row starts with a zero: no filter.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const eightBitsIndexed = Uint8Array.of(8, 3, 0, 0, 0);
  return concatBytes([
    SIGNATURE,
    chunk('IHDR', bigEndian(width), bigEndian(height), eightBitsIndexed),
    chunk('PLTE', Uint8Array.from(palette.flatMap((color) => color.slice(0, 3)))),
    chunk('tRNS', Uint8Array.from(palette.map((color) => color[3]))),
    chunk('IDAT', zlibSync(rows, { level: 4 })),
    chunk('IEND'),
  ]);
}
