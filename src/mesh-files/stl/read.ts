import { weldVertices } from '../../geometry/mesh-edit';
import { GrowingArray } from '../growing-array';
import { numberIn, wordsByLine } from '../lines';
import { viewOf } from '../text-bytes';
import { fail, type ColoredMesh, type MeshFile } from '../types';
import { FIRST_TRIANGLE, HEADER_BYTES, STL_SPACE, TRIANGLE_BYTES } from './layout';

/** How many bytes follow the triangles that the header promises; negative if some are missing. */
export const surplusBytes = (bytes: Uint8Array): number =>
  bytes.length -
  FIRST_TRIANGLE -
  (bytes.length < FIRST_TRIANGLE ? 0 : TRIANGLE_BYTES * viewOf(bytes).getUint32(HEADER_BYTES, true));

/** STL repeats each vertex for every triangle. */
const fromCorners = (positions: Float32Array): ColoredMesh =>
  weldVertices({ positions, indices: new Uint32Array(positions.length / 3).map((_, corner) => corner) });

const fileOf = (meshes: ColoredMesh[]): MeshFile => ({
  space: STL_SPACE,
  placed: meshes,
  distinct: meshes,
  materials: [],
  warnings: [],
});

export function readBinaryStl(bytes: Uint8Array): MeshFile {
  if (surplusBytes(bytes) < 0) fail(`The STL file is truncated: ${-surplusBytes(bytes)} bytes are missing`);
  const view = viewOf(bytes);
  const positions = new Float32Array(9 * view.getUint32(HEADER_BYTES, true)).map((_, place) => {
    const triangle = Math.floor(place / 9);
    const value = view.getFloat32(FIRST_TRIANGLE + TRIANGLE_BYTES * triangle + 12 + 4 * (place % 9), true);
    if (Number.isFinite(value)) return value;
    return fail(`Triangle ${triangle + 1} has a coordinate that is not a number`);
  });
  return fileOf([fromCorners(positions)]);
}

export function readTextStl(bytes: Uint8Array): MeshFile {
  const meshes: ColoredMesh[] = [];
  let positions = new GrowingArray(Float32Array);
  let name: string | undefined;
  let corners = 0;
  let lastLine = 0;
  const endSolid = (): void => {
    if (positions.length > 0) meshes.push({ ...fromCorners(positions.toArray()), name });
    positions = new GrowingArray(Float32Array);
  };
  for (const [words, line] of wordsByLine(bytes)) {
    lastLine = line;
    if (/^(end)?solid$/i.test(words[0])) {
      if (corners > 0) break;
      endSolid();
      name = words.slice(1).join(' ') || undefined;
      continue;
    }
    for (let at = 0; at < words.length; at++) {
      const keyword = words[at].toLowerCase();
      if (keyword === 'vertex') {
        for (let axis = 0; axis < 3; axis++) positions.push(numberIn(words[++at], line));
        corners++;
      } else if (keyword === 'endfacet') {
        if (corners !== 3) fail(`A facet must have three vertices, not ${corners}`, line);
        corners = 0;
      }
    }
  }
  if (corners > 0) fail('The solid ends in the middle of a facet', lastLine);
  endSolid();
  return fileOf(meshes);
}
