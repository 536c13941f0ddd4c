import type { GeometryType } from '../../grammar/vocabulary';
import type { PolygonMesh } from './mesh';
import { gauge, type Shape } from './placed-solid';
import { CUBE, DIRECTION_NAMES, DODECAHEDRON, globe, TETRAHEDRON } from './polyhedra';
import {
  add,
  average,
  cross,
  divide,
  dot,
  length,
  multiply,
  normalize,
  scale,
  subtract,
  type Vec3,
} from './vector';

/** A side of a node that a connection can be tied to. */
export interface Face {
  id: string;
  /** Outward, of length 1. */
  normal: Vec3;
  center: Vec3;
  vertices: Vec3[];
}

/** A shape that fills the box from -0.5 to 0.5. */
export interface Solid extends Shape {
  readonly mesh: PolygonMesh;
  readonly faces: readonly Face[];
}

function polyhedron(mesh: PolygonMesh, names?: string[]): Solid {
  const faces = mesh.polygons.map((polygon, index) => {
    const vertices = polygon.map((corner) => mesh.vertices[corner]);
    const [a, b, c] = vertices;
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    return { id: names?.[index] ?? `face_${index}`, normal, center: average(vertices), vertices };
  });
  return { mesh, faces, corners: mesh.vertices, round: false };
}

const cube = polyhedron(CUBE, [...DIRECTION_NAMES.keys()]);

const sphere: Solid = {
  mesh: globe(12, 24),
  // A face of a sphere is the patch that the cube's face covers, centred on a pole.
  faces: cube.faces.map((face) => ({
    ...face,
    vertices: face.vertices.map((v) => scale(normalize(v), 0.5)),
  })),
  corners: cube.faces.map((face) => face.center),
  round: true,
};

export const SOLIDS: Readonly<Record<GeometryType, Solid>> = {
  cube,
  tetrahedron: polyhedron(TETRAHEDRON),
  dodecahedron: polyhedron(DODECAHEDRON),
  sphere,
};

/** The face of a solid that stands at `position` in a box of `size`. */
export function placeFace(face: Face, position: Vec3, size: Vec3): Face {
  const place = (point: Vec3): Vec3 => add(position, multiply(point, size));
  return {
    id: face.id,
    normal: normalize(divide(face.normal, size)),
    center: place(face.center),
    vertices: face.vertices.map(place),
  };
}

/** The index of the face with this id, or of the one that looks most in this direction; -1 if neither. */
export function findFace(solid: Solid, name: string): number {
  const direction = DIRECTION_NAMES.get(name);
  if (!direction) return solid.faces.findIndex((face) => face.id === name);
  const facing = solid.faces.map((face) => dot(face.normal, direction));
  const most = Math.max(...facing);
  return facing.findIndex((value) => value > most - 1e-9);
}

/** Where a ray from the centre, towards `goal`, leaves the solid. */
export function surfacePoint(solid: Solid, position: Vec3, size: Vec3, goal: Vec3): Vec3 {
  const offset = divide(subtract(goal, position), size);
  const ray = length(offset) === 0 ? solid.faces[0].center : offset;
  return add(position, multiply(scale(ray, 1 / gauge(solid, ray)), size));
}
