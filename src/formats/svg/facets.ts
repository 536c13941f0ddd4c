import { SOLIDS } from '../../geometry/solids';
import { add, cross, dot, multiply, normalize, subtract, type Vec3 } from '../../geometry/vector';
import type { SceneNode } from '../../scene/types';

/** A polygon of a node in world space. */
export interface Facet {
  corners: Vec3[];
  normal: Vec3;
  /** It is turned towards the camera. */
  near: boolean;
}

export interface Edge {
  ends: [Vec3, Vec3];
  /** How many of its two facets are near. With one, it is on the outline. */
  nearFacets: number;
}

/** A node's solid as the camera sees it. */
export function facetsOf(
  { geometry, position, size }: SceneNode,
  eye: Vec3,
): { facets: Facet[]; edges: Edge[] } {
  const { vertices, polygons } = SOLIDS[geometry].mesh;
  const placed = vertices.map((vertex) => add(position, multiply(vertex, size)));
  const edges = new Map<number, Edge>();
  const facets = polygons.map((polygon) => {
    const corners = polygon.map((vertex) => placed[vertex]);
    const [a, b, c] = corners;
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    const near = dot(normal, subtract(eye, a)) > 0;
    polygon.forEach((from, place) => {
      const to = polygon[(place + 1) % polygon.length];
      const key = Math.min(from, to) * vertices.length + Math.max(from, to);
      if (!edges.has(key)) edges.set(key, { ends: [placed[from], placed[to]], nearFacets: 0 });
      if (near) edges.get(key)!.nearFacets++;
    });
    return { corners, normal, near };
  });
  return { facets, edges: [...edges.values()] };
}
