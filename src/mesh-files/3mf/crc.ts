// CRC-32, eight bytes a step ("slicing by 8": Kounavis and Berry, 2005).
const TABLE = new Int32Array(8 * 256);
for (let place = 0; place < TABLE.length; place++) {
  let value = place < 256 ? place : TABLE[place - 256];
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  TABLE[place] = value;
}

const lookUp = (word: number, row: number): number =>
  TABLE[row + 768 + (word & 255)] ^
  TABLE[row + 512 + ((word >>> 8) & 255)] ^
  TABLE[row + 256 + ((word >>> 16) & 255)] ^
  TABLE[row + (word >>> 24)];

/** The checksum of `bytes`, following on from that of what came before them. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~before;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8)
    crc = lookUp(crc ^ view.getInt32(at, true), 1024) ^ lookUp(view.getInt32(at + 4, true), 0);
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
