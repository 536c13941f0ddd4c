import { meshBounds } from '../../geometry/measure';
import type { TriangleMesh } from '../../geometry/mesh';
import { weldVertices } from '../../geometry/mesh-edit';
import { edgeAdjacency } from '../../geometry/topology';
import { nextCorner, vertexAt, vertexCount } from '../../geometry/triangles';
import { distance, length } from '../../geometry/vector';
import { pushTo } from '../../model/id-list';

/** Of the mesh's diagonal: what rounding to five or six digits leaves, and a micron in a part of 100 mm. */
const WIDEST_CRACK = 1e-5;

/** Joins vertices at the same place, and those that face each other across a crack. */
export function weld(mesh: TriangleMesh): TriangleMesh {
  const exact = weldVertices(mesh);
  const reach = WIDEST_CRACK * length(meshBounds(exact).size);
  if (!(reach > 0)) return exact;
  const atRim = new Set<number>();
  edgeAdjacency(exact).forEach((neighbour, corner) => {
    if (neighbour < 0) atRim.add(exact.indices[corner]).add(exact.indices[nextCorner(corner)]);
  });
  const joined = new Uint32Array(vertexCount(exact)).map((_, vertex) => vertex);
  // A cell is twice the reach wide, so all that is in reach lies in eight cells.
  const cells = new Map<string, number[]>();
  for (const vertex of atRim) {
    const point = vertexAt(exact, vertex);
    const cellAt = (corner: number): string =>
      [point.x, point.y, point.z]
        .map((value, axis) =>
          Math.floor(value / (2 * reach) + (corner < 0 ? 0 : ((corner >> axis) & 1) - 0.5)),
        )
        .join();
    const near = [0, 1, 2, 3, 4, 5, 6, 7]
      .flatMap((corner) => cells.get(cellAt(corner)) ?? [])
      .find((other) => distance(point, vertexAt(exact, other)) <= reach);
    if (near === undefined) pushTo(cells, cellAt(-1), vertex);
    else joined[vertex] = near;
  }
  return { positions: exact.positions, indices: exact.indices.map((vertex) => joined[vertex]) };
}
