import { convertIndexedToRgb, decode as decodePng, encode as encodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import type { Rgb } from '../geometry/rgb';
import type { EncodedImage } from '../geometry/surface';
import { imageHeader, type ImageHeader } from '../model/image-header';
import { fail, type Reading } from './types';

/** sRGB red, green, blue and alpha, from 0 to 1. (0, 0) is the top left of the image and (1, 1) the bottom right. */
export type Sampler = (u: number, v: number) => number[];

export interface Texture {
  image: EncodedImage;
  width: number;
  height: number;
  sample: Sampler;
}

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

function headerOf(bytes: Uint8Array): ImageHeader {
  const header = imageHeader(bytes) ?? fail('it is not a PNG, JPEG or WebP image');
  if (header.width * header.height > MOST_PIXELS) fail('it has more pixels than 4096 by 4096');
  return header;
}

/** Throws unless the bytes start as an image does that is within the limit. */
export const encodedImage = (bytes: Uint8Array): EncodedImage => ({
  mediaType: `image/${headerOf(bytes).format}`,
  bytes,
});

/** Takes the nearest pixel, and the nearest edge's for a place outside the image. */
function textureOf(bytes: Uint8Array, { data, channels, full }: Pixels): Texture {
  const { width, height } = headerOf(bytes);
  const pixel = (place: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(place * size) || 0));
  const sample: Sampler = (u, v) => {
    const at = channels * (pixel(v, height) * width + pixel(u, width));
    const color = [0, 1, 2].map((channel) => data[at + (channels < 3 ? 0 : channel)] / full);
    return [...color, channels % 2 === 0 ? data[at + channels - 1] / full : 1];
  };
  return { image: encodedImage(bytes), width, height, sample };
}

/** For PNG and JPEG, which need no decoder to be loaded. */
export function decodeTexture(bytes: Uint8Array): Texture {
  const format = imageHeader(bytes) && headerOf(bytes).format;
  if (!format || format === 'webp') fail('it is neither a PNG nor a JPEG image');
  return textureOf(bytes, decodePixels(bytes, format));
}

export function* readTexture(bytes: Uint8Array): Reading<Texture> {
  if (headerOf(bytes).format !== 'webp') return decodeTexture(bytes);
  return textureOf(bytes, { data: yield { decoder: 'webp', bytes }, channels: 4, full: 255 });
}

/** A PNG image as large as the largest of the textures. `mix` gives each pixel from their colours there. */
export function bake(textures: Texture[], mix: (colors: Rgb[]) => Rgb): EncodedImage {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(...textures.map((texture) => texture[side])),
  );
  const data = new Uint8ClampedArray(4 * width * height);
  let previous: Rgb[] | undefined;
  let mixed: Rgb = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [u, v] = [((pixel % width) + 0.5) / width, (Math.floor(pixel / width) + 0.5) / height];
    const colors = textures.map(({ sample }) => sample(u, v));
    // Neighbouring pixels are mostly alike.
    if (!previous?.every((color, layer) => color.every((value, channel) => value === colors[layer][channel])))
      [previous, mixed] = [colors, mix(colors).map((value) => 255 * value)];
    data.set(mixed, 4 * pixel);
  }
  return { mediaType: 'image/png', bytes: encodePng({ width, height, data }) };
}

/** Brings a texture coordinate into the image. */
export function tile(place: number, style = 'wrap'): number {
  if (style === 'wrap') return place - Math.floor(place);
  return style === 'mirror' ? Math.abs(place - 2 * Math.round(place / 2)) : place;
}
