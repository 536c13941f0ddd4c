// The textures and gradients of 3MF, for the outputs that can show more than a colour for each triangle.
import { fromHex, toLinear, WHITE, type Rgb } from '../../geometry/rgb';
import type { Surface, TextureMap, WrapMode } from '../../geometry/surface';
import { triangleCount } from '../../geometry/triangles';
import { groupBy } from '../../model/group-by';
import { cached } from '../../text/memoize';
import { MATT, mattMaterial, surfaceMaker } from '../surfaces';
import { bake } from '../texture';
import type { ColoredMesh } from '../types';
import { propertiesOf, stackLayers, type Painter } from './colors';
import type { Mesh3mf, Object3mf } from './document';
import type { TextureGroup } from './materials';

/** Layers are baked into one image, for each set of colours among them. Past these, triangles are flat. */
const MOST_BAKED_IMAGES = 4;

interface Mapping {
  map: TextureMap;
  /** By index in the triangle's property group. */
  placeOf: (index: number) => { u: number; v: number };
}

const wrapOf = (style = 'wrap'): WrapMode => (style === 'wrap' || style === 'mirror' ? style : 'clamp');

export function variesWithinTriangles(
  object: Object3mf,
  { properties }: Mesh3mf,
  { scope }: Painter,
): boolean {
  for (let at = 0; properties && at < properties.length; at += 4) {
    const first = properties[at + 1];
    if (properties[at + 3] < 0 || (properties[at + 2] === first && properties[at + 3] === first)) continue;
    const id = properties[at] < 0 ? object.propertyId : properties[at];
    if (scope.resources.get(id ?? 0)?.kind !== 'baseMaterials') return true;
  }
  return false;
}

const NOWHERE = { u: 0, v: 0 };

/** Returns a function that gives the texture of a triangle's properties, if one image can show them. */
function mappings(painter: Painter): (properties: number[]) => Mapping | undefined {
  const { resources } = painter.scope;
  const known = new Map<string, Mapping | undefined>();
  let baked = 0;
  const mappingOf = (
    groups: TextureGroup[],
    placeOf: Mapping['placeOf'],
    mix?: (texels: Rgb[]) => Rgb,
  ): Mapping | undefined => {
    const named = groups
      .map(({ textureId }) => resources.get(textureId))
      .filter((found) => found?.kind === 'texture');
    const textures = named.flatMap((texture) => painter.imageOf(texture) ?? []);
    if (textures.length < groups.length || (mix && ++baked > MOST_BAKED_IMAGES)) return undefined;
    const [{ tileStyleU, tileStyleV, filter }] = named;
    const image = mix ? bake(textures, mix) : textures[0].image;
    const sampling = {
      wrapU: wrapOf(tileStyleU),
      wrapV: wrapOf(tileStyleV),
      ...(filter === 'nearest' && { nearest: true }),
    };
    return { map: { image, uvSet: 0, ...sampling }, placeOf };
  };
  return ([id, ...corners]) => {
    const group = resources.get(id);
    if (group?.kind === 'textureGroup')
      return cached(known, `${id}`, () => mappingOf([group], (index) => group.entries[index] ?? NOWHERE));
    if (group?.kind !== 'multiProperties') return undefined;
    const layers = group.layerIds.map((layerId) => resources.get(layerId));
    const textured = [...layers.keys()].filter((layer) => layers[layer]?.kind === 'textureGroup');
    const placeIn = (layer: number, index: number): { u: number; v: number } =>
      (layers[layer] as TextureGroup).entries[group.entries[index]?.[layer] ?? 0] ?? NOWHERE;
    const liesOnFirst = (layer: number): boolean =>
      corners.every((index) =>
        (['u', 'v'] as const).every(
          (axis) => placeIn(layer, index)[axis] === placeIn(textured[0], index)[axis],
        ),
      );
    if (textured.length === 0 || !textured.every(liesOnFirst)) return undefined;
    const indices = layers.map((_, layer) =>
      textured.includes(layer) ? -1 : (group.entries[corners[0]]?.[layer] ?? 0),
    );
    return cached(known, `${id} ${indices.join()}`, () => {
      const colors = group.layerIds.map((layerId, layer) => painter.paint(layerId, [indices[layer]], true));
      return mappingOf(
        textured.map((layer) => layers[layer] as TextureGroup),
        (index) => placeIn(textured[0], index),
        (texels) =>
          stackLayers(
            colors.map((color, layer) => texels[textured.indexOf(layer)] ?? color),
            group.blendMethods,
          )!,
      );
    });
  };
}

/** `shape` starts with the triangles of `mesh`. */
export function paintedSurfaces(
  object: Object3mf,
  mesh: Mesh3mf,
  shape: ColoredMesh,
  painter: Painter,
): Surface[] {
  const { colors = [] } = shape;
  const mappingOf = mappings(painter);
  const own = (triangle: number): number[] =>
    triangle < triangleCount(mesh) ? propertiesOf(object, mesh, triangle) : [];
  const groups = groupBy(
    colors.keys(),
    (triangle) => colors[triangle] && (mappingOf(own(triangle)) ?? 'tinted'),
  );
  const make = surfaceMaker(shape);
  return Array.from(groups, ([mapping, triangles]) => {
    if (!mapping) return make(triangles, mattMaterial());
    if (typeof mapping !== 'string') {
      const uv = (corner: number): number[] => {
        const { u, v } = mapping.placeOf(own(Math.floor(corner / 3))[1 + (corner % 3)]);
        return [u, 1 - v];
      };
      return make(triangles, { ...MATT, color: WHITE, maps: { color: mapping.map } }, { uvs: [uv] });
    }
    const tint = (corner: number): Rgb => {
      const triangle = Math.floor(corner / 3);
      const [id, ...indices] = own(triangle);
      const blends = painter.scope.resources.get(id)?.kind !== 'baseMaterials';
      return toLinear((blends && painter.paint(id, [indices[corner % 3]])) || fromHex(colors[triangle]!));
    };
    return make(triangles, { ...MATT, color: WHITE, maps: {} }, { tint });
  });
}
