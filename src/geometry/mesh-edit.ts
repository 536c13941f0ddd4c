import type { TriangleMesh } from './mesh';
import { vertexCount } from './triangles';

/** One mesh of them all, in order. No vertices are joined, so closed shells stay closed and manifold. */
export function mergeMeshes(meshes: readonly TriangleMesh[]): TriangleMesh {
  const positions = new Float32Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let firstVertex = 0;
  let corner = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * firstVertex);
    for (let i = 0; i < mesh.indices.length; i++) indices[corner++] = firstVertex + mesh.indices[i];
    firstVertex += vertexCount(mesh);
  }
  return { positions, indices };
}

/** These triangles, with only the vertices that they use. */
export function pickTriangles(mesh: TriangleMesh, triangles: ArrayLike<number>): TriangleMesh {
  const renumbered = new Map<number, number>();
  const indices = new Uint32Array(3 * triangles.length).map((_, corner) => {
    const vertex = mesh.indices[3 * triangles[Math.floor(corner / 3)] + (corner % 3)];
    const known = renumbered.get(vertex);
    if (known === undefined) renumbered.set(vertex, renumbered.size);
    return known ?? renumbered.size - 1;
  });
  const positions = new Float32Array(3 * renumbered.size);
  for (const [from, to] of renumbered) {
    for (let axis = 0; axis < 3; axis++) positions[3 * to + axis] = mesh.positions[3 * from + axis];
  }
  return { positions, indices };
}

/** Joins vertices at exactly the same position. Triangles keep their order, even those that collapse. */
export function weldVertices(mesh: TriangleMesh): TriangleMesh {
  // Adding 0 turns -0 into 0, so that equal numbers have equal bits.
  const positions = new Float32Array(mesh.positions.length);
  for (let at = 0; at < positions.length; at++) positions[at] = mesh.positions[at] + 0;
  const bits = new Int32Array(positions.buffer);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * vertexCount(mesh) + 1))).fill(-1);
  const renumbered = new Uint32Array(vertexCount(mesh));
  const mix = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  let count = 0;
  for (let vertex = 0; vertex < renumbered.length; vertex++) {
    const x = bits[3 * vertex];
    const y = bits[3 * vertex + 1];
    const z = bits[3 * vertex + 2];
    const hash = mix(mix(mix(mix(0, x), y), z), 0);
    let slot = (hash ^ (hash >>> 16)) & (slots.length - 1);
    for (let at; (at = 3 * slots[slot]) >= 0; slot = (slot + 1) & (slots.length - 1)) {
      if (bits[at] === x && bits[at + 1] === y && bits[at + 2] === z) break;
    }
    if (slots[slot] < 0) {
      bits.copyWithin(3 * count, 3 * vertex, 3 * vertex + 3);
      slots[slot] = count++;
    }
    renumbered[vertex] = slots[slot];
  }
  const indices = new Uint32Array(mesh.indices.length);
  for (let corner = 0; corner < indices.length; corner++) indices[corner] = renumbered[mesh.indices[corner]];
  return { positions: positions.slice(0, 3 * count), indices };
}
