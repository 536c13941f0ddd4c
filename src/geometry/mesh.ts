import type { Surface } from './surface';
import type { Vec3 } from './vector';

/** Flat polygons over shared vertices, each wound anticlockwise as seen from outside. */
export interface PolygonMesh {
  readonly vertices: readonly Vec3[];
  readonly polygons: readonly (readonly number[])[];
}

/** x, y, z for each vertex, and three vertex indices for each triangle, wound as a polygon is. */
export interface TriangleMesh {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A user's 3D model: y up, centred on the origin, with 1 as the longest side of its box. */
export interface Model {
  /** The sides of its box. */
  extent: Vec3;
  /** A part without a colour (#rrggbb) takes the node's. */
  parts: { mesh: TriangleMesh; color?: string }[];
  /** The same shape with its own normals, materials and textures, for the outputs that can show those. */
  surfaces?: Surface[];
}
