import type { GLTF } from '@gltf-transform/core';
import { messageOf } from '../../model/message-of';
import { WHITE, type Rgb } from '../../scene/rgb';
import { itemOf, type GltfData } from './gltf-data';
import { decodeTexture, tile, type Sampler } from './texture';
import type { Reading } from './types';

export interface GltfMaterial {
  name?: string;
  /** In linear light. */
  factor?: Rgb;
  texture?: Sampler;
  /** The attribute that holds the texture's coordinates. */
  coordinates?: string;
}

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: GLTF.ITextureInfo;
}

interface TextureTransform {
  offset?: number[];
  scale?: number[];
  rotation?: number;
  texCoord?: number;
}

const TILE_STYLES = new Map([
  [33071, 'clamp'],
  [33648, 'mirror'],
]);

function placeTexture(
  image: Sampler,
  { wrapS = 10497, wrapT = 10497 }: GLTF.ISampler,
  transform: TextureTransform,
): Sampler {
  const { offset = [0, 0], scale = [1, 1], rotation = 0 } = transform;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return (u, v) =>
    image(
      tile(offset[0] + cos * scale[0] * u + sin * scale[1] * v, TILE_STYLES.get(wrapS)),
      tile(offset[1] - sin * scale[0] * u + cos * scale[1] * v, TILE_STYLES.get(wrapT)),
    );
}

/** The base colour of each material. A texture that cannot be read is left out with a warning. */
export function* readMaterials(data: GltfData, warnings: string[]): Reading<GltfMaterial[]> {
  const { json } = data;
  const images = new Map<number | undefined, Sampler | undefined>();
  const materials: GltfMaterial[] = [];
  for (const { name, pbrMetallicRoughness: metallic, extensions } of json.materials ?? []) {
    const specular = extensions?.KHR_materials_pbrSpecularGlossiness as SpecularGlossiness | undefined;
    const info = metallic?.baseColorTexture ?? specular?.diffuseTexture;
    // A material with neither a name nor a colour only describes the finish.
    const factor =
      metallic?.baseColorFactor ?? specular?.diffuseFactor ?? (name === undefined ? undefined : WHITE);
    const material: GltfMaterial = { name, factor };
    materials.push(material);
    if (!info) continue;
    const { source, sampler = -1 } = itemOf(json.textures, info.index, 'texture');
    try {
      if (!images.has(source)) {
        images.set(source, undefined);
        const { uri, bufferView } = source === undefined ? {} : itemOf(json.images, source, 'image');
        const bytes = uri
          ? yield* data.load(uri)
          : source === undefined
            ? new Uint8Array()
            : data.view(bufferView);
        images.set(source, decodeTexture(bytes));
      }
    } catch (error) {
      warnings.push(`Texture ${info.index} is left out: ${messageOf(error)}`);
    }
    const image = images.get(source);
    const transform = (info.extensions?.KHR_texture_transform ?? {}) as TextureTransform;
    material.texture = image && placeTexture(image, json.samplers?.[sampler] ?? {}, transform);
    material.coordinates = `TEXCOORD_${transform.texCoord ?? info.texCoord ?? 0}`;
  }
  return materials;
}
