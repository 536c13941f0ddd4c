// Rounded numbers are short where they are written as text, and arrays that differed only by noise are stored once.
import type { TriangleMesh } from '../../geometry/mesh';
import { weldVertices } from '../../geometry/mesh-edit';
import { roundTo } from '../../geometry/vector';
import type { Geometry } from '../../mesh-files/gltf/builder';

/** Of a unit normal: a thirtieth of a degree. */
const NORMAL_STEPS = 1e3;
/** Of a world unit, as for a node's translation. A tiny mesh gets finer ones. */
const STEPS = 1e4;

function rounded(values: Float32Array, steps: number): Float32Array {
  const result = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) result[at] = roundTo(values[at], steps);
  return result;
}

function stepsFor(positions: Float32Array): number {
  let reach = 0;
  for (let at = 0; at < positions.length; at++) reach = Math.max(reach, Math.abs(positions[at]));
  // A 32-bit float holds seven digits.
  if (reach >= 1e3) return STEPS / 10;
  return reach > 0 && reach < 0.1 ? STEPS * 10 ** Math.floor(-Math.log10(reach)) : STEPS;
}

/** An importer then shades it flat, which on a hairline hardly shows. It takes a third of the bytes. */
export const withoutNormals = ({ positions, indices }: TriangleMesh): TriangleMesh =>
  weldVertices({ positions, indices });

export const snapped = ({ positions, normals, indices }: Geometry): Geometry => ({
  positions: rounded(positions, stepsFor(positions)),
  normals: normals && rounded(normals, NORMAL_STEPS),
  indices,
});
