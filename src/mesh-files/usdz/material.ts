// A material as UsdPreviewSurface, the one shader that every reader of USDZ knows.
import { WHITE, type Rgb } from '../../geometry/rgb';
import {
  mapsOf,
  type EncodedImage,
  type MapName,
  type Material,
  type TextureMap,
} from '../../geometry/surface';
import { formatFloat } from '../text-bytes';

const WRAPS = { wrap: 'repeat', mirror: 'mirror', clamp: 'clamp' };
const BLACK: Rgb = [0, 0, 0];

export const tuple = (values: ArrayLike<number>): string =>
  `(${Array.from(values, (value) => formatFloat(Math.fround(value))).join(', ')})`;

export const uvName = (set: number): string => (set === 0 ? 'st' : `st${set}`);

const shader = (name: string, id: string, lines: string[]): string =>
  [`def Shader "${name}"`, '{', `uniform token info:id = "${id}"`, ...lines, '}'].join('\n');

/** USD has no factors beside its textures: a texture is scaled as it is read. */
function scaleOf(
  name: MapName,
  { color = WHITE, opacity = 1, emissive = BLACK, roughness, metalness }: Material,
): Rgb {
  if (name === 'color') return [...color, opacity];
  if (name === 'emissive') return [...emissive, 1];
  if (name === 'normal') return [2, 2, 2, 1];
  return name === 'metalRoughness' ? [1, roughness, metalness, 1] : [1, 1, 1, 1];
}

/** There is no unlit shader, so such a surface is black, and glows in its colour. The colour map stays, for its alpha. */
function glowing({ color = WHITE, maps, ...material }: Material): Material {
  const matt = { color: BLACK, metalness: 0, roughness: 1 };
  return { ...material, ...matt, emissive: color, maps: { color: maps.color, emissive: maps.color } };
}

/** `path` is the material's own, from the root. `fileOf` gives the name of an image in the archive. */
export function materialText(path: string, given: Material, fileOf: (image: EncodedImage) => string): string {
  const material = given.unlit ? glowing(given) : given;
  const { color = WHITE, opacity = 1, emissive = BLACK, alphaMode, alphaCutoff, maps } = material;
  const input = (declaration: string, map: MapName, channel: string, value?: string | number): string[] => {
    if (maps[map]) return [`${declaration}.connect = <${path}/${map}.outputs:${channel}>`];
    return value === undefined ? [] : [`${declaration} = ${value}`];
  };
  const inputs = [
    ...input('color3f inputs:diffuseColor', 'color', 'rgb', tuple(color)),
    ...input('color3f inputs:emissiveColor', 'emissive', 'rgb', tuple(emissive)),
    ...input('float inputs:roughness', 'metalRoughness', 'g', material.roughness),
    ...input('float inputs:metallic', 'metalRoughness', 'b', material.metalness),
    ...input('normal3f inputs:normal', 'normal', 'rgb'),
    ...input('float inputs:occlusion', 'occlusion', 'r'),
  ];
  const texture = ([name, { image, uvSet, wrapU, wrapV }]: [MapName, TextureMap]): string[] => [
    shader(`${name}Place`, 'UsdPrimvarReader_float2', [
      `string inputs:varname = "${uvName(uvSet)}"`,
      'float2 outputs:result',
    ]),
    shader(name, 'UsdUVTexture', [
      `asset inputs:file = @${fileOf(image)}@`,
      `float2 inputs:st.connect = <${path}/${name}Place.outputs:result>`,
      `float4 inputs:scale = ${tuple(scaleOf(name, material))}`,
      ...(name === 'normal' ? ['float4 inputs:bias = (-1, -1, -1, 0)'] : []),
      `token inputs:sourceColorSpace = "${name === 'color' || name === 'emissive' ? 'sRGB' : 'raw'}"`,
      `token inputs:wrapS = "${WRAPS[wrapU]}"`,
      `token inputs:wrapT = "${WRAPS[wrapV]}"`,
      'float3 outputs:rgb',
      ...['r', 'g', 'b', 'a'].map((channel) => `float outputs:${channel}`),
    ]),
  ];
  return [
    `def Material "${path.split('/').at(-1)}"`,
    '{',
    `token outputs:surface.connect = <${path}/surface.outputs:surface>`,
    shader('surface', 'UsdPreviewSurface', [
      ...inputs,
      ...(alphaMode ? input('float inputs:opacity', 'color', 'a', opacity) : []),
      ...(alphaMode === 'MASK' ? [`float inputs:opacityThreshold = ${alphaCutoff ?? 0.5}`] : []),
      'token outputs:surface',
    ]),
    ...mapsOf(material).flatMap(texture),
    '}\n',
  ].join('\n');
}
