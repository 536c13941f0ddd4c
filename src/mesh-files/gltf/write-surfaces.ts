import type { GLTF } from '@gltf-transform/core';
import type { EncodedImage, Material, Surface, TextureMap } from '../../geometry/surface';
import { cached } from '../../text/memoize';
import type { GltfBuilder } from './builder';
import { NEAREST, WRAP_CODES } from './materials';

/** Adds surfaces to a glTF file. Each image, texture and material goes in once. */
export class SurfaceWriter {
  private readonly builder: GltfBuilder;
  private readonly images = new Map<EncodedImage, number>();
  private readonly textures = new Map<string, number>();
  private readonly materials = new Map<string, number>();

  constructor(builder: GltfBuilder) {
    this.builder = builder;
  }

  /** A primitive without its material. */
  geometry(surface: Surface): GLTF.IMeshPrimitive {
    const { builder } = this;
    const primitive = builder.geometry(surface);
    surface.uvs.forEach((uvs, set) => {
      primitive.attributes[`TEXCOORD_${set}`] = builder.accessor(uvs, 'VEC2', 'vertices');
    });
    if (surface.tints) primitive.attributes.COLOR_0 = builder.accessor(surface.tints, 'VEC3', 'vertices');
    return primitive;
  }

  material(material: Material): number {
    const { name, color, opacity = 1, metalness, roughness, emissive, unlit, maps } = material;
    const { alphaMode, alphaCutoff, doubleSided } = material;
    const description: GLTF.IMaterial = {
      name,
      pbrMetallicRoughness: {
        baseColorFactor: color || opacity < 1 ? [...(color ?? [1, 1, 1]), opacity] : undefined,
        baseColorTexture: this.map(maps.color),
        metallicFactor: metalness,
        roughnessFactor: roughness,
        metallicRoughnessTexture: this.map(maps.metalRoughness),
      },
      normalTexture: maps.normal && { ...this.map(maps.normal)!, scale: maps.normal.strength },
      occlusionTexture: maps.occlusion && { ...this.map(maps.occlusion)!, strength: maps.occlusion.strength },
      emissiveTexture: this.map(maps.emissive),
      emissiveFactor: emissive && [...emissive],
      alphaMode,
      alphaCutoff,
      doubleSided,
      extensions: unlit ? { [this.builder.uses('KHR_materials_unlit')]: {} } : undefined,
    };
    return cached(
      this.materials,
      JSON.stringify(description),
      () => this.builder.json.materials.push(description) - 1,
    );
  }

  private map(map?: TextureMap): GLTF.ITextureInfo | undefined {
    if (!map) return undefined;
    const { builder } = this;
    const { json } = builder;
    const { image, wrapU, wrapV, nearest } = map;
    const source = cached(this.images, image, () => {
      const [bufferView] = builder.store(`model image ${json.bufferViews.length}`, image.bytes);
      return (json.images ??= []).push({ bufferView, mimeType: image.mediaType }) - 1;
    });
    const index = cached(this.textures, `${source} ${wrapU} ${wrapV} ${nearest}`, () => {
      const [wrapS, wrapT] = [WRAP_CODES[wrapU], WRAP_CODES[wrapV]];
      const sampler =
        (json.samplers ??= []).push({ wrapS, wrapT, magFilter: nearest ? NEAREST : undefined }) - 1;
      const texture =
        image.mediaType === 'image/webp'
          ? { sampler, extensions: { [builder.uses('EXT_texture_webp', true)]: { source } } }
          : { sampler, source };
      return (json.textures ??= []).push(texture) - 1;
    });
    return { index, texCoord: map.uvSet || undefined };
  }
}
