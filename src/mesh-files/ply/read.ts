// Read here and not by Assimp, which takes a text file that was cut short for a whole one.
import { cutPolygons } from '../../geometry/triangulate';
import { messageOf } from '../../model/message-of';
import { checkMeshSize } from '../3mf/limits';
import { GrowingArray } from '../growing-array';
import { NO_PAINT, paintMesh, type Paint } from '../paint';
import { loadStrayImage } from '../reading';
import { MATT } from '../surfaces';
import { readTexture } from '../texture';
import { fail, type MeshFile, type Reading, type Space } from '../types';
import { readHeader, readRows, type Element, type Row } from './elements';

/** The format does not say, so it is taken as OBJ is. */
export const PLY_SPACE: Space = { millimetresPerUnit: 1, up: 'y' };

const COLOR_NAMES = ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b'];
const UV_NAMES = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];

/** Some properties of an element, gathered from each row. They go by several sets of names. */
interface Columns {
  values: GrowingArray<Float32Array>;
  width: number;
  add: (row: Row) => void;
  at: (index: number) => number[];
}

function findColumns({ properties }: Element, namings: string[], isColor = false): Columns | undefined {
  const placeOf = (name: string): number =>
    properties.findIndex((property) => property.name === name && !property.lengthType);
  const places = namings.map((names) => names.split(' ').map(placeOf)).find((found) => !found.includes(-1));
  if (!places) return undefined;
  const divisor = isColor ? properties[places[0]].type.full : 1;
  const values = new GrowingArray(Float32Array);
  return {
    values,
    width: places.length,
    add(row) {
      for (const place of places) values.push((row[place] as number) / divisor);
    },
    at: (index) => places.map((_, slot) => values.at(places.length * index + slot)),
  };
}

/** The corners of the triangles of a strip, in which -1 starts a new one. */
function stripCorners(vertices: number[]): number[] {
  const corners: number[] = [];
  for (let at = 0, run = 0; at < vertices.length; at++) {
    run = vertices[at] === -1 ? 0 : run + 1;
    if (run >= 3 && new Set(vertices.slice(at - 2, at + 1)).size === 3)
      corners.push(...(run % 2 === 1 ? [at - 2, at - 1, at] : [at - 1, at - 2, at]));
  }
  return corners;
}

function* readPaint(path: string, name: string, warnings: string[]): Reading<Paint> {
  try {
    const { image, sample } = yield* readTexture(yield* loadStrayImage(path, name));
    return {
      sample,
      finish: { ...MATT, maps: { color: { image, uvSet: 0, wrapU: 'wrap', wrapV: 'wrap' } } },
    };
  } catch (error) {
    warnings.push(`The texture ${name} is left out: ${messageOf(error)}`);
    return NO_PAINT;
  }
}

export function* readPly(bytes: Uint8Array, path: string): Reading<MeshFile> {
  const header = readHeader(bytes);
  const vertexElement =
    header.elements.find(({ name }) => name === 'vertex') ?? fail('The PLY file has no vertices');
  const points = findColumns(vertexElement, ['x y z']) ?? fail('A vertex needs the properties x, y and z');
  const normals = findColumns(vertexElement, ['nx ny nz']);
  const colors = findColumns(vertexElement, COLOR_NAMES, true);
  const uvs = findColumns(vertexElement, UV_NAMES);
  checkMeshSize(vertexElement.count, 'The file');

  const [corners, sizes] = [new GrowingArray(Uint32Array), new GrowingArray(Uint32Array)];
  let triangles = 0;
  // By polygon, or by corner for the coordinates.
  let [faceColors, faceTextures]: (Columns | undefined)[] = [];
  const cornerUvs = new GrowingArray(Float32Array);
  const faceElement = header.elements.find(({ name, count }) => /^(face|tristrips)$/.test(name) && count > 0);
  readRows(bytes, header, (element) => {
    if (element === vertexElement)
      return (row) => [points, normals, colors, uvs].forEach((found) => found?.add(row));
    if (element !== faceElement) return undefined;
    if (points.values.length === 0) fail('The faces of a PLY file must follow its vertices');
    const [listed, mapped] = [/^vertex_ind(ex|ices)$/, /^texcoord$/].map((pattern) =>
      element.properties.findIndex(({ name, lengthType }) => lengthType && pattern.test(name)),
    );
    if (listed < 0) fail('A face needs the list vertex_indices');
    faceColors = findColumns(element, COLOR_NAMES, true);
    faceTextures = findColumns(element, ['texnumber']);
    const isStrip = element.name === 'tristrips';
    return (row, serial) => {
      const vertices = row[listed] as number[];
      const stray = vertices.find(
        (vertex) =>
          !(Number.isInteger(vertex) && vertex >= (isStrip ? -1 : 0) && vertex < vertexElement.count),
      );
      if (stray !== undefined)
        fail(`Face ${serial} names vertex ${stray}, but there are ${vertexElement.count}`);
      const own = isStrip ? stripCorners(vertices) : [...vertices.keys()];
      const size = isStrip ? 3 : own.length;
      own.forEach((corner, place) => {
        corners.push(vertices[corner]);
        if (mapped >= 0)
          for (const slot of [0, 1]) cornerUvs.push((row[mapped] as number[])[2 * corner + slot]);
        if (place % size > 0) return;
        sizes.push(size);
        triangles += Math.max(0, size - 2);
        [faceColors, faceTextures].forEach((found) => found?.add(row));
      });
      checkMeshSize(triangles, 'The file');
    };
  });

  const broken = points.values.view().findIndex((value) => !Number.isFinite(value));
  if (broken >= 0) fail(`Vertex ${Math.floor(broken / 3) + 1} has a coordinate that is not a number`);
  const { indices, places, origins, added } = cutPolygons(
    { positions: points.values.view(), corners: corners.view(), sizes: sizes.view() },
    { mayAdd: true },
  );
  for (const [first, second] of added) {
    for (const found of [points, normals, colors, uvs])
      found?.values.pushBetween(corners.at(first), corners.at(second), found.width);
    if (cornerUvs.length > 0) cornerUvs.pushBetween(first, second, 2);
  }
  const shape = { positions: points.values.toArray(), indices };
  const warnings = indices.length === 0 && vertexElement.count > 0 ? ['Points and lines are left out'] : [];
  if (header.textures.length > 1 && !faceTextures)
    warnings.push('All textures but the first are left out: the faces have no texnumber to choose by');
  const paints: Paint[] = [];
  for (const name of header.textures) paints.push(yield* readPaint(path, name, warnings));
  const byVertex = (found?: Columns): ((corner: number) => number[]) | undefined =>
    found && ((corner: number) => found.at(shape.indices[corner]));
  const mesh = paintMesh(shape, {
    paint: (triangle) => paints[faceTextures?.at(origins[triangle])[0] ?? 0] ?? NO_PAINT,
    uv:
      cornerUvs.length > 0
        ? (corner) => [0, 1].map((slot) => cornerUvs.at(2 * places[corner] + slot))
        : byVertex(uvs),
    color: byVertex(colors) ?? (faceColors && ((corner) => faceColors!.at(origins[Math.floor(corner / 3)]))),
    normal: byVertex(normals),
  });
  const materials = header.textures.map((name) => ({ kind: 'texture', name }));
  return { space: PLY_SPACE, placed: [mesh], distinct: [mesh], materials, warnings };
}
