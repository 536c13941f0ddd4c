import type { TriangleMesh } from '../../geometry/mesh';
import { weldVertices } from '../../geometry/mesh-edit';
import { smoothNormals } from '../../geometry/normals';
import { vertexAt, vertexCount } from '../../geometry/triangles';
import { addScaled, vecAt } from '../../geometry/vector';

/** Of the largest coordinate: 16 times the last digit of a 32-bit number, and 0.2 microns at 100 mm. */
const STEP = 2 ** -19;

/**
 * STL has no indices, so its readers join all vertices that are in one place, and solids that touch are no longer
 * manifold. Each such vertex is moved a hair into its own solid, to a place that no other has.
 */
export function partTouching(mesh: TriangleMesh): TriangleMesh {
  const places = weldVertices(mesh).indices;
  const owners = new Int32Array(vertexCount(mesh)).fill(-1);
  const touching = new Set<number>();
  mesh.indices.forEach((vertex, corner) => {
    const place = places[corner];
    if (owners[place] < 0) owners[place] = vertex;
    else if (owners[place] !== vertex) touching.add(owners[place]).add(vertex);
  });
  if (touching.size === 0) return mesh;

  const step = STEP * mesh.positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const [normals, positions] = [smoothNormals(mesh), mesh.positions.slice()];
  // Those in one place that also face one way go each a step further.
  const taken = new Map<string, number>();
  for (const vertex of touching) {
    const moved = (steps: number): number[] => {
      const { x, y, z } = addScaled(vertexAt(mesh, vertex), vecAt(normals, vertex), -steps * step);
      return [x, y, z].map(Math.fround);
    };
    const first = moved(1).join();
    const steps = (taken.get(first) ?? 0) + 1;
    taken.set(first, steps);
    positions.set(moved(steps), 3 * vertex);
  }
  return { positions, indices: mesh.indices };
}
