import { mergeMeshes } from '../mesh-edit';
import { shadeMesh, type ShadedMesh } from '../normals';
import { triangulate } from '../triangulate';
import type { ObjectShape, Tone } from '.';

/** In degrees. The pieces of a curve turn by 30 at most, and the faces at a cut edge of a dodecahedron by 32. */
const CREASE = 31;

const known = new WeakMap<ObjectShape, [Tone, ShadedMesh][]>();

/** One mesh for each of its tones. */
export function meshesOf(shape: ObjectShape): [Tone, ShadedMesh][] {
  if (!known.has(shape)) {
    const meshOf = (tone: Tone): ShadedMesh =>
      shadeMesh(
        mergeMeshes(shape.parts.flatMap((part) => (part.tone === tone ? triangulate(part.mesh) : []))),
        CREASE,
      );
    known.set(
      shape,
      Array.from(new Set(shape.parts.map(({ tone }) => tone)), (tone) => [tone, meshOf(tone)]),
    );
  }
  return known.get(shape)!;
}
