import { fromBase64 } from '../../model/base64';
import { imageHeader, type ImageHeader } from '../../model/image-header';

/** The largest texture that every graphics card takes. A small file can unpack to far more. */
const LONGEST_SIDE = 4096;

export function checkPixels(header: ImageHeader): ImageHeader {
  const { width, height } = header;
  if (Math.min(width, height) < 1) throw new Error('It has no size');
  if (Math.max(width, height) > LONGEST_SIDE)
    throw new Error(`It has ${width} × ${height} pixels, past the limit of ${LONGEST_SIDE} a side`);
  return header;
}

/** The address of an `<image>`, if it holds a PNG or a JPEG itself. Renderers go by the bytes, so this does too. */
export function embeddedImage(address: string): string | undefined {
  const content = /^data:image\/\w+;base64,([\w+/=]*)$/.exec(address.replace(/\s/g, ''))?.[1] ?? '';
  try {
    const header = imageHeader(fromBase64(content));
    if (!header || header.format === 'webp') return undefined;
    return `data:image/${checkPixels(header).format};base64,${content}`;
  } catch {
    return undefined;
  }
}
