// The resources of the Materials and Properties extension. Colours are sRGB: #RRGGBB or #RRGGBBAA.

/** Attributes and child elements that this library does not know. */
export interface ForeignMarkup {
  attributes?: Record<string, string>;
  xml?: string;
}

export interface Extensible {
  /** By the element that held it: `object`, `triangles`, `triangle[12]`. It is written back there. */
  foreign?: Record<string, ForeignMarkup>;
}

interface Numbered<Kind> extends Extensible {
  kind: Kind;
  id: number;
}

interface Displayed<Kind> extends Numbered<Kind> {
  displayPropertiesId?: number;
}

interface Named extends Extensible {
  name: string;
}

export const IMAGE_TYPES = ['image/png', 'image/jpeg'] as const;
export const TILE_STYLES = ['wrap', 'mirror', 'clamp', 'none'] as const;
export const FILTERS = ['auto', 'linear', 'nearest'] as const;
export const BLEND_METHODS = ['mix', 'multiply'] as const;

export interface BaseMaterials extends Displayed<'baseMaterials'> {
  entries: (Named & { color: string })[];
}

export interface ColorGroup extends Displayed<'colorGroup'> {
  entries: string[];
}

export interface Texture extends Numbered<'texture'> {
  /** The path of an attachment. */
  path: string;
  contentType: (typeof IMAGE_TYPES)[number];
  tileStyleU?: (typeof TILE_STYLES)[number];
  tileStyleV?: (typeof TILE_STYLES)[number];
  filter?: (typeof FILTERS)[number];
  /** Dropped by version 1.2 of the extension. */
  box?: number[];
}

export interface TextureGroup extends Displayed<'textureGroup'> {
  textureId: number;
  entries: (Extensible & { u: number; v: number })[];
}

export interface CompositeMaterials extends Displayed<'compositeMaterials'> {
  baseMaterialsId: number;
  materialIndices: number[];
  /** Each is the share of each of `materialIndices`. */
  entries: number[][];
}

export interface MultiProperties extends Numbered<'multiProperties'> {
  /** The property group of each layer, from the bottom up. */
  layerIds: number[];
  blendMethods?: (typeof BLEND_METHODS)[number][];
  /** Each is an index for each layer. */
  entries: number[][];
}

export interface SpecularDisplay extends Numbered<'specularDisplay'> {
  entries: (Named & { specularColor?: string; glossiness?: number })[];
}

export interface MetallicDisplay extends Numbered<'metallicDisplay'> {
  entries: (Named & { metallicness?: number; roughness?: number })[];
}

export interface TranslucentDisplay extends Numbered<'translucentDisplay'> {
  entries: (Named & { attenuation: number[]; refractiveIndex?: number[]; roughness?: number })[];
}

export interface SpecularTextureDisplay extends Numbered<'specularTextureDisplay'>, Named {
  specularTextureId: number;
  glossinessTextureId: number;
  diffuseFactor?: string;
  specularFactor?: string;
  glossinessFactor?: number;
}

export interface MetallicTextureDisplay extends Numbered<'metallicTextureDisplay'>, Named {
  metallicTextureId: number;
  roughnessTextureId: number;
  baseColorFactor?: string;
  metallicFactor?: number;
  roughnessFactor?: number;
}

/** What objects and triangles take their properties from. */
export type PropertyGroup = BaseMaterials | ColorGroup | TextureGroup | CompositeMaterials | MultiProperties;

export type MaterialResource =
  | PropertyGroup
  | Texture
  | SpecularDisplay
  | MetallicDisplay
  | TranslucentDisplay
  | SpecularTextureDisplay
  | MetallicTextureDisplay;
