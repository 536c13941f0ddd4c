// An icon or a formula as a quad with a picture of its own.
import type { GLTF } from '@gltf-transform/core';
import { encode } from 'fast-png';
import { fromHex } from '../../geometry/rgb';
import type { GltfBuilder } from '../../mesh-files/gltf/builder';
import { cached, remembered } from '../../text/memoize';
import type { Raster, Rasterizer } from '../lettering/raster';
import type { SetGraphic } from '../lettering/typeset';
import { RELIEF } from '../parts/signs';

const SAMPLER = { magFilter: 9729, minFilter: 9987, wrapS: 33071, wrapT: 33071 } as const;

/** Stores a PNG, and gives its texture. */
export function addTexture(builder: GltfBuilder, name: string, png: Uint8Array): number {
  const [bufferView] = builder.store(`picture ${builder.json.images?.length ?? 0}`, png);
  const source = (builder.json.images ??= []).push({ name, mimeType: 'image/png', bufferView }) - 1;
  const samplers = (builder.json.samplers ??= []);
  if (!samplers.includes(SAMPLER)) samplers.push(SAMPLER);
  return (builder.json.textures ??= []).push({ source, sampler: samplers.indexOf(SAMPLER) }) - 1;
}

/** glTF keeps colour and alpha apart. Filtering blends clear pixels in too, so they get the colour of `bleed` and not black. */
function pngOf({ width, height, pixels }: Raster, bleed: string): Uint8Array {
  const clear = fromHex(bleed);
  const data = pixels.map((value, at) => {
    const [channel, alpha] = [at % 4, pixels[at | 3]];
    return channel === 3 ? value : Math.round(255 * (alpha === 0 ? clear[channel] : value / alpha));
  });
  return encode({ width, height, data, channels: 4 });
}

/** Gives the function that makes the primitive for a graphic in a text of this colour. */
export function graphicQuads(
  builder: GltfBuilder,
  rasterize: Rasterizer,
): (graphic: SetGraphic, color: string) => GLTF.IMeshPrimitive | undefined {
  const materials = new Map<Raster, number>();
  const quadOf = remembered((box: string) => {
    const [left, bottom, right, top] = box.split(' ').map(Number);
    const corners = [left, bottom, RELIEF, right, bottom, RELIEF, right, top, RELIEF, left, top, RELIEF];
    const POSITION = builder.accessor(new Float32Array(corners), 'VEC3', 'vertices', true);
    const TEXCOORD_0 = builder.accessor(Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0), 'VEC2', 'vertices');
    return {
      attributes: { POSITION, TEXCOORD_0 },
      indices: builder.indices(Uint32Array.of(0, 1, 2, 0, 2, 3)),
    };
  });
  return (set, textColor) => {
    const { x, y, width, height, name, graphic, color = textColor } = set;
    const raster = rasterize(set, graphic.svg.includes('currentColor') ? color : '#000000');
    if (!raster) return undefined;
    const material = cached(materials, raster, () => {
      const index = addTexture(builder, name, pngOf(raster, graphic.isColored ? '#ffffff' : color));
      const pbrMetallicRoughness = { baseColorTexture: { index } };
      return builder.unlitMaterial({ name, alphaMode: 'BLEND', pbrMetallicRoughness }, '#ffffff');
    });
    return { ...quadOf([x, y, x + width, y + height].join(' ')), material };
  };
}
