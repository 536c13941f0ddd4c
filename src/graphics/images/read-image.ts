// A user's image as a graphic. Each function throws, with a reason for the user, if it cannot be one.
import type { IconifyJSON } from '@iconify/types';
import { fromBase64, toBase64 } from '../../model/base64';
import type { Graphic } from '../../model/graphics';
import { imageHeader } from '../../model/image-header';
import { packGraphic } from '../iconify';
import { cleanSvg } from './clean-svg';
import { checkPixels } from './raster';

export interface ReadImage {
  graphic: Graphic;
  /** What an SVG held that an icon may not. */
  dropped: string[];
}

/** An image travels inside every page and JSON file that shows it. */
const MOST_BYTES = 1024 * 1024;

function checkSize({ length }: { length: number }): void {
  if (length > MOST_BYTES) throw new Error('It is larger than 1 MB');
}

function textOf(bytes: Uint8Array): string {
  const marked = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(marked).decode(bytes).trimStart();
}

export function readImage(bytes: Uint8Array): ReadImage {
  checkSize(bytes);
  const header = imageHeader(bytes);
  if (header && header.format !== 'webp') {
    const { width, height, format } = checkPixels(header);
    const image = `data:image/${format};base64,${toBase64(bytes)}`;
    return { graphic: { width, height, image, isColored: true }, dropped: [] };
  }
  const text = textOf(bytes);
  if (!text.startsWith('<')) throw new Error('It is no SVG, PNG or JPEG image');
  return cleanSvg(text);
}

function bytesOf(address: string): Uint8Array {
  const comma = address.indexOf(',');
  const content = address.slice(comma + 1);
  // As in a browser, a "%" that starts no escape is itself.
  const decoded = (): string => content.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  try {
    return /;base64$/i.test(address.slice(0, comma))
      ? fromBase64(decoded())
      : new TextEncoder().encode(decoded());
  } catch (error) {
    throw new Error('Its data cannot be decoded', { cause: error });
  }
}

export const readDataAddress = (address: string): ReadImage => readImage(bytesOf(address));

/** Undefined if the pack has none of that name. */
export function readPackIcon(pack: IconifyJSON, name: string): ReadImage | undefined {
  if (typeof pack.icons !== 'object') throw new Error('Its pack is not in the format of Iconify');
  const icon = packGraphic(pack, name);
  if (!icon) return undefined;
  checkSize(icon.svg);
  return cleanSvg(`<svg viewBox="0 0 ${Number(icon.width)} ${Number(icon.height)}">${icon.svg}</svg>`);
}
