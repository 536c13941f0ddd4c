// What morph targets and skins do to a primitive at rest.
import type { Transform } from '../../geometry/transform';
import { normalTransform } from '../surfaces';
import { fail } from '../types';
import type { Values } from './numbers';
import type { Primitive } from './primitive';

export interface Pose {
  /** Of each morph target. */
  weights?: number[];
  /** From the mesh into the scene, by each joint of the skin. */
  joints?: Transform[];
}

function morph(primitive: Primitive, name: string, base: Float32Array, weights: number[]): Float32Array {
  let morphed = base;
  weights.forEach((weight, place) => {
    const shifts = weight === 0 ? undefined : primitive.target(place, name);
    if (shifts) morphed = morphed.map((value, at) => value + weight * shifts.numbers[at]);
  });
  return morphed;
}

/** Each vertex goes to the weighted mean of where its joints take it. */
function skin(primitive: Primitive, vectors: Float32Array, joints: Transform[]): Float32Array {
  const sets: [joints: Values, weights: Values][] = [];
  for (let indices; (indices = primitive.attribute(`JOINTS_${sets.length}`, 4));) {
    const name = `WEIGHTS_${sets.length}`;
    sets.push([indices, primitive.attribute(name, 4) ?? fail(`A skinned mesh has joints, but no ${name}`)]);
  }
  const skinned = vectors.slice();
  for (let vertex = 0, at = 0; at < vectors.length; vertex++, at += 3) {
    const sum = [0, 0, 0];
    let total = 0;
    for (const [indices, weights] of sets) {
      for (let slot = 4 * vertex; slot < 4 * vertex + 4; slot++) {
        const weight = weights.numbers[slot];
        if (weight === 0) continue;
        const joint =
          joints[indices.numbers[slot]] ??
          fail(`A vertex follows joint ${indices.numbers[slot]}, but its skin has ${joints.length}`);
        total += weight;
        for (let axis = 0; axis < 3; axis++) {
          const turned =
            vectors[at] * joint[axis] + vectors[at + 1] * joint[3 + axis] + vectors[at + 2] * joint[6 + axis];
          sum[axis] += weight * (turned + joint[9 + axis]);
        }
      }
    }
    if (total !== 0) for (let axis = 0; axis < 3; axis++) skinned[at + axis] = sum[axis] / total;
  }
  return skinned;
}

export function posedPositions(primitive: Primitive, { weights = [], joints }: Pose): Float32Array {
  const morphed = morph(primitive, 'POSITION', primitive.positions, weights);
  const posed = joints ? skin(primitive, morphed, joints) : morphed;
  return posed === primitive.positions || posed.every(Number.isFinite)
    ? posed
    : fail('Morph targets or a skin take a vertex to a place that is not a number');
}

export function posedNormals(primitive: Primitive, { weights = [], joints }: Pose): Float32Array | undefined {
  const normals = primitive.attribute('NORMAL', 3);
  if (!normals) return undefined;
  const morphed = morph(primitive, 'NORMAL', Float32Array.from(normals.numbers), weights);
  return joints ? skin(primitive, morphed, joints.map(normalTransform)) : morphed;
}
