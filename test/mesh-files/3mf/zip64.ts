import { gzipSync } from 'node:zlib';

/** Little-endian fields, each as its width in bytes and its value. */
const fields = (...list: [width: number, value: number][]) =>
  Buffer.concat(
    list.map(([width, value]) => Buffer.alloc(width).map((_, byte) => Math.floor(value / 256 ** byte))),
  );

/** An archive as a streaming writer makes it: every size and offset is in a ZIP64 field of the table of contents. */
export function zip64(parts: [name: string, data: Uint8Array][]) {
  const ELSEWHERE = 0xffffffff;
  let [body, contents] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, data] of parts) {
    // A gzip member is ten bytes, the deflated data, its CRC and its size.
    const member = gzipSync(data);
    const [packed, crc] = [member.subarray(10, -8), member.readUInt32LE(member.length - 8)];
    const shared = fields(
      [2, 45],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc],
      [4, ELSEWHERE],
      [4, ELSEWHERE],
      [2, name.length],
    );
    const wide = fields([2, 1], [2, 24], [8, data.length], [8, packed.length], [8, body.length]);
    const central = [
      fields([4, 0x02014b50], [2, 45]),
      shared,
      fields([2, wide.length], [10, 0], [4, ELSEWHERE]),
    ];
    contents = Buffer.concat([contents, ...central, Buffer.from(name), wide]);
    body = Buffer.concat([body, fields([4, 0x04034b50]), shared, fields([2, 0]), Buffer.from(name), packed]);
  }
  return Buffer.concat([
    body,
    contents,
    fields(
      [4, 0x06064b50],
      [8, 44],
      [12, 0],
      [8, parts.length],
      [8, parts.length],
      [8, contents.length],
      [8, body.length],
    ),
    fields([4, 0x07064b50], [4, 0], [8, body.length + contents.length], [4, 1]),
    fields([4, 0x06054b50], [4, 0], [4, ELSEWHERE], [4, ELSEWHERE], [4, ELSEWHERE], [2, 0]),
  ]);
}
