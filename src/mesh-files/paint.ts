// For OBJ and PLY, where each corner of a face may have its own texture coordinate and colour.
import type { TriangleMesh } from '../geometry/mesh';
import { blend, multiplyColors, toHex, toLinear, WHITE, type Rgb } from '../geometry/rgb';
import { mapsOf, type Material } from '../geometry/surface';
import { groupBy } from '../model/group-by';
import { once } from '../text/memoize';
import { trianglesOf } from './edit';
import { MATT, surfaceMaker, type CornerValues } from './surfaces';
import { tile, type Sampler } from './texture';
import type { PlacedMesh } from './types';

export interface Paint {
  /** In sRGB. */
  color?: Rgb;
  /** All but its colour. */
  finish: Material;
  /** Of the colour map. */
  sample?: Sampler;
  /** They move texture coordinates: scaled first. */
  scale?: number[];
  offset?: number[];
}

export const NO_PAINT: Paint = { finish: { ...MATT, maps: {} } };

/** Each takes a place in the mesh's `indices`, but for `paint`, which takes a triangle. */
export interface Painting {
  paint: (triangle: number) => Paint;
  /** With v upwards. */
  uv?: (corner: number) => Rgb | undefined;
  /** In sRGB. It stands in for the paint's colour. */
  color?: (corner: number) => Rgb | undefined;
  normal?: CornerValues;
}

const placeUv = ({ scale = [1, 1], offset = [0, 0] }: Paint, [u, v]: Rgb): number[] => [
  offset[0] + scale[0] * u,
  1 - (offset[1] + scale[1] * v),
];

/** The mesh with a colour for each triangle, and with its surfaces. */
export function paintMesh(mesh: TriangleMesh, { paint, uv, color, normal }: Painting): PlacedMesh {
  const all = (triangle: number, valuesAt: Painting['uv']): Rgb[] | undefined => {
    const values = valuesAt && [0, 1, 2].map((corner) => valuesAt(3 * triangle + corner));
    return values?.every((value) => value !== undefined) ? values : undefined;
  };
  const plain = new Map<Paint, string | undefined>();
  const colors = trianglesOf(mesh).map((triangle) => {
    const used = paint(triangle);
    const places = used.sample && all(triangle, uv);
    if (used.sample && places) {
      const [u, v] = placeUv(used, blend(places));
      const { wrapU, wrapV } = used.finish.maps.color!;
      return toHex(multiplyColors(used.color ?? WHITE, used.sample(tile(u, wrapU), tile(v, wrapV))));
    }
    const own = all(triangle, color);
    if (own) return toHex(blend(own));
    if (!plain.has(used)) plain.set(used, used.color && toHex(used.color));
    return plain.get(used);
  });

  const surfaces = once(() => {
    const make = surfaceMaker(mesh, normal);
    return [...groupBy(trianglesOf(mesh), paint)].flatMap(([used, painted]) => {
      const hasMaps = mapsOf(used.finish).length > 0;
      const sourceOf = (triangle: number): string =>
        hasMaps && all(triangle, uv) ? 'maps' : all(triangle, color) ? 'corners' : 'paint';
      return Array.from(groupBy(painted, sourceOf), ([source, alike]) => {
        const base = source === 'corners' ? WHITE : (used.color ?? (used.sample && WHITE));
        const material = {
          ...used.finish,
          ...(base && { color: toLinear(base.map((value) => Math.min(1, Math.max(0, value)))) }),
        };
        if (source === 'maps')
          return make(alike, material, { uvs: [(corner) => placeUv(used, uv!(corner)!)] });
        const tint = source === 'corners' ? (corner: number) => toLinear(color!(corner)!) : undefined;
        return make(alike, { ...material, maps: {} }, { tint });
      });
    });
  });
  const isPainted = colors.some(Boolean);
  return { ...mesh, ...(isPainted && { colors }), ...((isPainted || normal) && { surfaces }) };
}
