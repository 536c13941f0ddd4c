import { triangleCount } from '../../geometry/triangles';
import { blend, fromHex, multiplyColors, toHex, toLinear, toSrgb, type Rgb } from '../../scene/rgb';
import { tile, type Sampler } from '../meshes/texture';
import type { Mesh3mf } from './document';
import type { CompositeMaterials, MultiProperties, TextureGroup } from './materials';
import { resolvePart } from './names';
import type { Scope, ScopedObject } from './object-graph';

/** sRGB and alpha. */
type Rgba = Rgb;

const parse = (color: string): Rgba => [
  ...fromHex(color),
  color.length > 7 ? parseInt(color.slice(7), 16) / 255 : 1,
];

function mean(colors: (Rgba | undefined)[], weights?: number[]): Rgba | undefined {
  return colors.length > 0 && colors.every((color) => color !== undefined)
    ? blend(colors, weights)
    : undefined;
}

/** Works out the colour at the middle of a triangle from the properties of its corners. */
class Painter {
  private readonly scope: Scope;
  private readonly samplerOf: (path: string) => Sampler | undefined;

  constructor(scope: Scope, samplerOf: Painter['samplerOf']) {
    this.scope = scope;
    this.samplerOf = samplerOf;
  }

  paint(groupId: number, corners: number[], layered = false): Rgba | undefined {
    const group = this.scope.resources.get(groupId);
    if (!group || !('entries' in group) || corners.some((index) => !(index in group.entries)))
      return undefined;
    switch (group.kind) {
      case 'baseMaterials':
        return parse(group.entries[corners[0]].color);
      case 'colorGroup':
        return mean(corners.map((index) => parse(group.entries[index])));
      case 'compositeMaterials':
        return mean(corners.map((index) => this.mixture(group, group.entries[index])));
      case 'textureGroup':
        return this.texel(group, corners);
      case 'multiProperties':
        return layered ? undefined : this.layers(group, corners);
      default:
        return undefined;
    }
  }

  private mixture(
    { baseMaterialsId, materialIndices }: CompositeMaterials,
    shares: number[],
  ): Rgba | undefined {
    if (this.scope.resources.get(baseMaterialsId)?.kind !== 'baseMaterials') return undefined;
    const weights = materialIndices.map((_, place) => shares[place] ?? 0);
    const colors = materialIndices.map((index) => this.paint(baseMaterialsId, [index]));
    return mean(colors, weights.some(Boolean) ? weights : undefined);
  }

  private texel(group: TextureGroup, corners: number[]): Rgba | undefined {
    const texture = this.scope.resources.get(group.textureId);
    if (texture?.kind !== 'texture') return undefined;
    const [u, v] = blend(corners.map((index) => [group.entries[index].u, group.entries[index].v]));
    const [across, up] = [tile(u, texture.tileStyleU), tile(v, texture.tileStyleV)];
    const color = this.samplerOf(resolvePart(this.scope.path, texture.path))?.(across, 1 - up);
    const bare =
      (texture.tileStyleU === 'none' && (u < 0 || u > 1)) ||
      (texture.tileStyleV === 'none' && (v < 0 || v > 1));
    return color && bare ? color.with(3, 0) : color;
  }

  /** Materials 5: each layer is mixed into or multiplied with those below it, in linear light. */
  private layers({ layerIds, blendMethods, entries }: MultiProperties, corners: number[]): Rgba | undefined {
    let below: Rgb | undefined;
    for (const [layer, id] of layerIds.entries()) {
      const color = this.paint(
        id,
        corners.map((index) => entries[index][layer] ?? 0),
        true,
      );
      if (!color) continue;
      const linear = toLinear(color.slice(0, 3));
      if (!below) below = linear;
      else if (blendMethods?.[layer - 1] === 'multiply') below = multiplyColors(below, linear);
      else below = blend([below, linear], [1 - color[3], color[3]]);
    }
    return below && [...toSrgb(below), 1];
  }
}

/** #rrggbb for each triangle that has a colour; undefined if the mesh has no properties at all. */
export function triangleColors(
  { object, scope }: ScopedObject,
  mesh: Mesh3mf,
  samplerOf: (path: string) => Sampler | undefined,
): (string | undefined)[] | undefined {
  const { propertyId = 0, propertyIndex = 0 } = object;
  if (!mesh.properties && !propertyId) return undefined;
  const painter = new Painter(scope, samplerOf);
  const { properties = [] } = mesh;
  let previous: { key: number[]; color?: string } = { key: [] };
  return Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const [id, first, second, third] = [0, 1, 2, 3].map((slot) => properties[4 * triangle + slot] ?? -1);
    const corners = second < 0 || third < 0 ? [first, first, first] : [first, second, third];
    const key = first < 0 ? [propertyId, propertyIndex] : [id < 0 ? propertyId : id, ...corners];
    // Neighbouring triangles mostly share their properties.
    if (key.length !== previous.key.length || key.some((value, place) => value !== previous.key[place])) {
      const color = painter.paint(key[0], key.slice(1));
      previous = { key, color: color && toHex(color) };
    }
    return previous.color;
  });
}
