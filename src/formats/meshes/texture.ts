import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { imageHeader } from './image-header';
import { MeshFileError } from './types';

/** sRGB red, green, blue and alpha, from 0 to 1. (0, 0) is the top left of the image and (1, 1) the bottom right. */
export type Sampler = (u: number, v: number) => number[];

const MOST_PIXELS = 4096 * 4096;

interface Pixels {
  data: ArrayLike<number>;
  channels: number;
  /** The value of a full channel. */
  full: number;
}

function decodePixels(bytes: Uint8Array, format: 'png' | 'jpeg'): Pixels {
  if (format === 'jpeg') return { data: decodeJpeg(bytes, { useTArray: true }).data, channels: 4, full: 255 };
  const png = decodePng(bytes);
  if (png.depth >= 8 && !png.palette)
    return { data: png.data, channels: png.channels, full: 2 ** png.depth - 1 };
  // Greys of fewer than eight bits are packed as a palette's indices are.
  const greys = Array.from({ length: 2 ** png.depth }, (_, level) => [(255 * level) / (2 ** png.depth - 1)]);
  const palette = png.palette ?? greys;
  return { data: convertIndexedToRgb({ ...png, palette }), channels: palette[0].length, full: 255 };
}

/** Takes the nearest pixel, and the nearest edge's for a place outside the image. */
export function decodeTexture(bytes: Uint8Array): Sampler {
  const header = imageHeader(bytes);
  if (!header) throw new MeshFileError('it is neither a PNG nor a JPEG image');
  const { format, width, height } = header;
  if (width * height > MOST_PIXELS) throw new MeshFileError('it has more pixels than 4096 by 4096');
  const { data, channels, full } = decodePixels(bytes, format);
  const pixel = (place: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(place * size) || 0));
  return (u, v) => {
    const at = channels * (pixel(v, height) * width + pixel(u, width));
    const color = [0, 1, 2].map((channel) => data[at + (channels < 3 ? 0 : channel)] / full);
    return [...color, channels % 2 === 0 ? data[at + channels - 1] / full : 1];
  };
}

/** Brings a texture coordinate into the image. */
export function tile(place: number, style = 'wrap'): number {
  if (style === 'wrap') return place - Math.floor(place);
  return style === 'mirror' ? Math.abs(place - 2 * Math.round(place / 2)) : place;
}
