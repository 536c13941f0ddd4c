// The JSON form of a node's model.
import type { Model, TriangleMesh } from '../geometry/mesh';
import { imagesOf, mapsOf, type EncodedImage, type Surface } from '../geometry/surface';
import { copy, roundTo } from '../geometry/vector';
import { fromBase64, toBase64 } from './base64';
import { copyData } from './plain-data';
import type { ModelJSON, SurfaceJSON } from './types';

/** A model is 1 across, and the largest texture has 4096 pixels a side. */
const STEPS = { positions: 1e6, uvs: 1e5, normals: 1e3, tints: 1e4 };

const written = (values: Float32Array, kind: keyof typeof STEPS): number[] =>
  Array.from(values, (value) => roundTo(value, STEPS[kind]));

const writeMesh = ({ positions, indices }: TriangleMesh): { positions: number[]; indices: number[] } => ({
  positions: written(positions, 'positions'),
  indices: Array.from(indices),
});

function writeSurface(surface: Surface, images: EncodedImage[]): SurfaceJSON {
  const { normals, uvs, tints, material } = surface;
  const maps = mapsOf(material).map(
    ([name, map]) => [name, { ...map, image: images.indexOf(map.image) }] as const,
  );
  return {
    ...writeMesh(surface),
    normals: written(normals, 'normals'),
    uvs: uvs.map((values) => written(values, 'uvs')),
    ...(tints && { tints: written(tints, 'tints') }),
    material: copyData({ ...material, maps: Object.fromEntries(maps) }),
  };
}

export function writeModel(path: string, { extent, parts, surfaces }: Model): ModelJSON {
  const images = imagesOf(surfaces ?? []);
  return {
    path,
    extent: copy(extent),
    parts: parts.map(({ mesh, color }) => ({
      ...writeMesh(mesh),
      ...(color === undefined ? {} : { color }),
    })),
    ...(surfaces && { surfaces: surfaces.map((surface) => writeSurface(surface, images)) }),
    ...(images.length > 0 && {
      images: images.map(({ mediaType, bytes }) => ({ mediaType, data: toBase64(bytes) })),
    }),
  };
}

/** The JSON has passed its schema. `refuse` throws. */
export function readModel(json: ModelJSON, refuse: (cause: string) => never): Model {
  const fault = (what: string): never => refuse(`the model ${JSON.stringify(json.path)} has ${what}`);
  const readMesh = ({ positions, indices }: ModelJSON['parts'][number]): TriangleMesh => {
    const isWhole = positions.length % 3 === 0 && indices.length % 3 === 0;
    if (!isWhole || indices.some((index) => index >= positions.length / 3))
      fault('a triangle without its three corners');
    return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
  };
  const images = (json.images ?? []).map(({ mediaType, data }): EncodedImage => {
    try {
      return { mediaType, bytes: fromBase64(data) };
    } catch {
      return fault('an image that is not base64');
    }
  });
  const readSurface = (surface: SurfaceJSON): Surface => {
    const { positions, normals, uvs, tints } = surface;
    const read = (values: number[], width: number): Float32Array =>
      3 * values.length === width * positions.length
        ? Float32Array.from(values)
        : fault('a surface whose lists differ in length');
    const material = copyData(surface.material);
    const maps = Object.entries(material.maps).map(([name, map]) => {
      const isKnown = map.image < images.length && map.uvSet < uvs.length;
      return [
        name,
        isKnown ? { ...map, image: images[map.image] } : fault('a texture without its image or its uvs'),
      ] as const;
    });
    return {
      ...readMesh(surface),
      // Rounding took them off the unit length that glTF demands.
      normals: read(normals, 3).map((value, at) => {
        const first = at - (at % 3);
        return value / (Math.hypot(normals[first], normals[first + 1], normals[first + 2]) || 1);
      }),
      uvs: uvs.map((values) => read(values, 2)),
      ...(tints && { tints: read(tints, 3) }),
      material: { ...material, maps: Object.fromEntries(maps) },
    };
  };
  return {
    extent: copy(json.extent),
    parts: json.parts.map((part) => ({ mesh: readMesh(part), color: part.color })),
    ...(json.surfaces && { surfaces: json.surfaces.map(readSurface) }),
  };
}
