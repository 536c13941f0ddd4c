export interface ImageHeader {
  format: 'png' | 'jpeg' | 'webp';
  width: number;
  height: number;
  cmyk: boolean;
}

/** The size stands in the first chunk, in a different way for each of the three kinds. */
function webpSize(view: DataView, chunk: string): [width: number, height: number] {
  const bits = (at: number, shift: number, count: number): number =>
    (view.getUint32(at, true) >>> shift) & (2 ** count - 1);
  if (chunk === 'VP8L') return [1 + bits(21, 0, 14), 1 + bits(21, 14, 14)];
  if (chunk === 'VP8X') return [1 + bits(24, 0, 24), 1 + bits(26, 8, 24)];
  return [bits(26, 0, 14), bits(26, 16, 14)];
}

/** Undefined unless the bytes start as a PNG, a JPEG or a WebP image does. */
export function imageHeader(bytes: Uint8Array): ImageHeader | undefined {
  if (bytes.length < 24) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) === 0x89504e47) {
    return { format: 'png', width: view.getUint32(16), height: view.getUint32(20), cmyk: false };
  }
  const tag = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (tag(0) === 'RIFF' && tag(8) === 'WEBP' && bytes.length >= 30) {
    const [width, height] = webpSize(view, tag(12));
    return { format: 'webp', width, height, cmyk: false };
  }
  if (view.getUint16(0) !== 0xffd8) return undefined;
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) {
      return {
        format: 'jpeg',
        width: view.getUint16(at + 7),
        height: view.getUint16(at + 5),
        cmyk: bytes[at + 9] === 4,
      };
    }
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}
