import { triangleCount } from '../../geometry/triangles';
import { blend, fromHex, multiplyColors, toHex, toLinear, toSrgb, type Rgb } from '../../geometry/rgb';
import { tile, type Texture } from '../texture';
import type { Mesh3mf, Object3mf } from './document';
import type {
  CompositeMaterials,
  MultiProperties,
  Texture as TextureResource,
  TextureGroup,
} from './materials';
import { resolvePart } from './names';
import type { Scope } from './object-graph';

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
export class Painter {
  readonly scope: Scope;
  private readonly textureAt: (path: string) => Texture | undefined;

  constructor(scope: Scope, textureAt: Painter['textureAt']) {
    this.scope = scope;
    this.textureAt = textureAt;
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

  imageOf({ path }: TextureResource): Texture | undefined {
    return this.textureAt(resolvePart(this.scope.path, path));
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
    const color = this.imageOf(texture)?.sample(across, 1 - up);
    const bare =
      (texture.tileStyleU === 'none' && (u < 0 || u > 1)) ||
      (texture.tileStyleV === 'none' && (v < 0 || v > 1));
    return color && bare ? color.with(3, 0) : color;
  }

  private layers({ layerIds, blendMethods, entries }: MultiProperties, corners: number[]): Rgba | undefined {
    const colors = layerIds.map((id, layer) =>
      this.paint(
        id,
        corners.map((index) => entries[index][layer] ?? 0),
        true,
      ),
    );
    return stackLayers(colors, blendMethods);
  }
}

/** Materials 5: each layer is mixed into or multiplied with those below it, in linear light. */
export function stackLayers(
  colors: (Rgba | undefined)[],
  methods: MultiProperties['blendMethods'],
): Rgba | undefined {
  let below: Rgb | undefined;
  for (const [layer, color] of colors.entries()) {
    if (!color) continue;
    const linear = toLinear(color.slice(0, 3));
    if (!below) below = linear;
    else if (methods?.[layer - 1] === 'multiply') below = multiplyColors(below, linear);
    else below = blend([below, linear], [1 - color[3], color[3]]);
  }
  return below && [...toSrgb(below), 1];
}

/** The id of a triangle's property group, then the index of each corner in it. */
export function propertiesOf(
  { propertyId = 0, propertyIndex = 0 }: Object3mf,
  { properties }: Mesh3mf,
  triangle: number,
): number[] {
  const [id, first, second, third] = [0, 1, 2, 3].map((slot) => properties?.[4 * triangle + slot] ?? -1);
  if (first < 0) return [propertyId, propertyIndex, propertyIndex, propertyIndex];
  return [id < 0 ? propertyId : id, first, ...(second < 0 || third < 0 ? [first, first] : [second, third])];
}

/** #rrggbb for each triangle that has a colour; undefined if the mesh has no properties at all. */
export function triangleColors(
  object: Object3mf,
  mesh: Mesh3mf,
  painter: Painter,
): (string | undefined)[] | undefined {
  if (!mesh.properties && !object.propertyId) return undefined;
  let previous: { key: number[]; color?: string } = { key: [] };
  return Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const key = propertiesOf(object, mesh, triangle);
    // Neighbouring triangles mostly share their properties.
    if (key.some((value, place) => value !== previous.key[place])) {
      const color = painter.paint(key[0], key.slice(1));
      previous = { key, color: color && toHex(color) };
    }
    return previous.color;
  });
}
