// How a user's model looks, in the terms of glTF's metallic-roughness material.
import type { ShadedMesh } from './normals';
import type { Rgb } from './rgb';

export const IMAGE_MEDIA_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;
export const WRAP_MODES = ['wrap', 'mirror', 'clamp'] as const;
export const MAP_NAMES = ['color', 'normal', 'metalRoughness', 'occlusion', 'emissive'] as const;

export type WrapMode = (typeof WRAP_MODES)[number];
export type MapName = (typeof MAP_NAMES)[number];

/** An image file, as it came. */
export interface EncodedImage {
  mediaType: (typeof IMAGE_MEDIA_TYPES)[number];
  bytes: Uint8Array;
}

export interface TextureMap {
  image: EncodedImage;
  /** Its place in the surface's `uvs`. */
  uvSet: number;
  wrapU: WrapMode;
  wrapV: WrapMode;
  /** Enlarged, its pixels stay square. */
  nearest?: boolean;
  /** Of a normal or an occlusion map. */
  strength?: number;
}

export interface Material {
  name?: string;
  /** In linear light. Without it the surface is unpainted, and takes its node's colour. */
  color?: Rgb;
  metalness: number;
  roughness: number;
  emissive?: Rgb;
  /** Without it, `opacity` and the alpha of the colour map do not count. */
  alphaMode?: 'BLEND' | 'MASK';
  opacity?: number;
  alphaCutoff?: number;
  doubleSided?: boolean;
  unlit?: boolean;
  maps: Partial<Record<MapName, TextureMap>>;
}

/** Triangles of one material. */
export interface Surface extends ShadedMesh {
  material: Material;
  /** Sets of u and v for each vertex. (0, 0) is the top left of an image. */
  uvs: Float32Array[];
  /** Red, green and blue in linear light for each vertex, which multiply the material's colour. */
  tints?: Float32Array;
}

export const mapsOf = ({ maps }: Material): [MapName, TextureMap][] =>
  MAP_NAMES.flatMap((name) => (maps[name] ? [[name, maps[name]] as [MapName, TextureMap]] : []));

/** Each image once. */
export const imagesOf = (surfaces: readonly Surface[]): EncodedImage[] => [
  ...new Set(surfaces.flatMap(({ material }) => mapsOf(material).map(([, { image }]) => image))),
];
