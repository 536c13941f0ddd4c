import type { GLTF } from '@gltf-transform/core';
import { WHITE, type Rgb } from '../../geometry/rgb';
import {
  MAP_NAMES,
  type EncodedImage,
  type MapName,
  type Material,
  type WrapMode,
} from '../../geometry/surface';
import { messageOf } from '../../model/message-of';
import { encodedImage, readTexture, tile, type Sampler } from '../texture';
import type { Reading } from '../types';
import { itemOf, type GltfData } from './data';

/** Where a map's coordinates come from, and how `KHR_texture_transform` moves them. */
export interface UvSet {
  attribute: string;
  place: (u: number, v: number) => [u: number, v: number];
}

export interface GltfMaterial {
  material: Material;
  uvSets: UvSet[];
  /** Of the colour map, by placed coordinates. */
  sample?: Sampler;
}

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: GLTF.ITextureInfo;
  glossinessFactor?: number;
}

interface TextureTransform {
  offset?: number[];
  scale?: number[];
  rotation?: number;
  texCoord?: number;
}

type TextureInfo = GLTF.ITextureInfo & { scale?: number; strength?: number };

export const WRAP_CODES: Record<WrapMode, GLTF.TextureWrapMode> = {
  wrap: 10497,
  clamp: 33071,
  mirror: 33648,
};
export const NEAREST = 9728;

const wrapOf = (code?: number): WrapMode =>
  code === WRAP_CODES.clamp ? 'clamp' : code === WRAP_CODES.mirror ? 'mirror' : 'wrap';

/** The JSON is not checked against its schema, so a factor may be anything. */
const fraction = (value: unknown, usual: number): number =>
  typeof value === 'number' ? Math.min(1, Math.max(0, value)) : usual;
const colorOf = (factor: Rgb): Rgb => [0, 1, 2].map((channel) => fraction(factor[channel], 0));

function uvSetOf(
  attribute: string,
  { offset = [0, 0], scale = [1, 1], rotation = 0 }: TextureTransform,
): UvSet {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return {
    attribute,
    place: (u, v) => [
      offset[0] + cos * scale[0] * u + sin * scale[1] * v,
      offset[1] - sin * scale[0] * u + cos * scale[1] * v,
    ],
  };
}

/** A material without its maps, and what it says of those. */
function factorsOf(source: GLTF.IMaterial): [Material, Record<MapName, TextureInfo | undefined>] {
  const { name, pbrMetallicRoughness: metallic, extensions, alphaMode, emissiveFactor } = source;
  const specular = extensions?.KHR_materials_pbrSpecularGlossiness as SpecularGlossiness | undefined;
  const color = metallic?.baseColorTexture ?? specular?.diffuseTexture;
  // A material with neither a name nor a colour only describes the finish.
  const factor =
    metallic?.baseColorFactor ?? specular?.diffuseFactor ?? (name === undefined ? undefined : WHITE);
  const material: Material = {
    ...(typeof name === 'string' && { name }),
    ...(factor && { color: colorOf(factor) }),
    metalness: fraction(metallic?.metallicFactor, specular ? 0 : 1),
    roughness: fraction(
      metallic?.roughnessFactor,
      1 - fraction(specular?.glossinessFactor, specular ? 1 : 0),
    ),
    ...(emissiveFactor?.some(Boolean) && { emissive: colorOf(emissiveFactor) }),
    ...((alphaMode === 'BLEND' || alphaMode === 'MASK') && { alphaMode, opacity: fraction(factor?.[3], 1) }),
    ...(alphaMode === 'MASK' && { alphaCutoff: fraction(source.alphaCutoff, 0.5) }),
    ...(source.doubleSided && { doubleSided: true }),
    ...(extensions?.KHR_materials_unlit !== undefined && { unlit: true }),
    maps: {},
  };
  const { normalTexture: normal, occlusionTexture: occlusion, emissiveTexture: emissive } = source;
  return [
    material,
    { color, normal, metalRoughness: metallic?.metallicRoughnessTexture, occlusion, emissive },
  ];
}

type LoadedImage = { image: EncodedImage; sample?: Sampler } | undefined;

/** Loads each image once, and decodes only those that give colours. */
function imageLoader(
  data: GltfData,
  warnings: string[],
  sampled: boolean,
): (texture: number, decoded: boolean) => Reading<LoadedImage> {
  const loaded = new Map<number | undefined, LoadedImage>();
  return function* (texture, decoded) {
    if (!data.json.textures?.[texture] && !decoded) {
      warnings.push('A map of a material is left out: it names no texture of the file');
      return undefined;
    }
    const { source, extensions = {} } = itemOf(data.json.textures, texture, 'texture');
    // Other extensions hold formats that are not read here, which the warning then says.
    const others = [extensions.EXT_texture_webp, ...Object.values(extensions)] as (
      GLTF.ITexture | undefined
    )[];
    const index = source ?? others.find((other) => other?.source !== undefined)?.source;
    let file = '';
    try {
      if (!loaded.has(index)) {
        const { uri, bufferView } = itemOf(data.json.images, index, 'image');
        if (uri && !uri.startsWith('data:')) file = ` (${uri.slice(0, 200)})`;
        loaded.set(index, { image: encodedImage(uri ? yield* data.load(uri) : data.view(bufferView)) });
      }
      const found = loaded.get(index);
      if (found && decoded && sampled) found.sample ??= (yield* readTexture(found.image.bytes)).sample;
      return found;
    } catch (error) {
      loaded.set(index, undefined);
      warnings.push(`Texture ${texture}${file} is left out: ${messageOf(error)}`);
      return undefined;
    }
  };
}

/** A texture that cannot be read is left out with a warning. Unless `sampled`, none is decoded. */
export function* readMaterials(
  data: GltfData,
  warnings: string[],
  { sampled = true } = {},
): Reading<GltfMaterial[]> {
  const imageOf = imageLoader(data, warnings, sampled);
  const materials: GltfMaterial[] = [];
  for (const source of data.json.materials ?? []) {
    const [material, infos] = factorsOf(source);
    const read: GltfMaterial = { material, uvSets: [] };
    materials.push(read);
    const setKeys: string[] = [];
    for (const name of MAP_NAMES) {
      const info = infos[name];
      const found = info && (yield* imageOf(info.index, name === 'color'));
      if (!info || !found) continue;
      const transform = (info.extensions?.KHR_texture_transform ?? {}) as TextureTransform;
      const attribute = `TEXCOORD_${transform.texCoord ?? info.texCoord ?? 0}`;
      const key = JSON.stringify([attribute, transform]);
      if (!setKeys.includes(key)) read.uvSets[setKeys.push(key) - 1] = uvSetOf(attribute, transform);
      const sampler = data.json.samplers?.[data.json.textures![info.index].sampler ?? -1] ?? {};
      const [wrapU, wrapV] = [wrapOf(sampler.wrapS), wrapOf(sampler.wrapT)];
      const strength = info.scale ?? info.strength;
      material.maps[name] = {
        image: found.image,
        uvSet: setKeys.indexOf(key),
        wrapU,
        wrapV,
        ...(sampler.magFilter === NEAREST && { nearest: true }),
        ...(typeof strength === 'number' && { strength }),
      };
      if (name === 'color' && sampled) read.sample = (u, v) => found.sample!(tile(u, wrapU), tile(v, wrapV));
    }
  }
  return materials;
}
