import { Box3, Ray, Vector3 } from 'three';
import type { TriangleMesh } from '../../../src/3mf';

function describeShell({ positions, indices }: TriangleMesh) {
  const points = Array.from({ length: positions.length / 3 }, (_, at) =>
    new Vector3().fromArray(positions, 3 * at),
  );
  const triangles = Array.from({ length: indices.length / 3 }, (_, at) => {
    const corners = [0, 1, 2].map((corner) => points[indices[3 * at + corner]]);
    return { corners, box: new Box3().setFromPoints(corners) };
  });
  return { points, triangles, box: new Box3().setFromPoints(points) };
}

type Shell = ReturnType<typeof describeShell>;

const hit = (ray: Ray, [a, b, c]: Vector3[]) => ray.intersectTriangle(a, b, c, false, new Vector3());

function holds({ triangles, box }: Shell, point: Vector3) {
  const ray = new Ray(point, new Vector3(0.31, 0.57, 0.76).normalize());
  return box.containsPoint(point) && triangles.filter(({ corners }) => hit(ray, corners)).length % 2 === 1;
}

/** Whether an edge of one shell passes through a triangle of the other. */
function pierces(shell: Shell, other: Shell) {
  const targets = other.triangles.filter(({ box }) => box.intersectsBox(shell.box));
  return shell.triangles.some(({ corners, box }) =>
    targets.some(
      (target) =>
        target.box.intersectsBox(box) &&
        corners.some((from, corner) => {
          const to = corners[(corner + 1) % 3];
          const point = hit(new Ray(from, to.clone().sub(from).normalize()), target.corners);
          return point !== null && point.distanceTo(from) < to.distanceTo(from);
        }),
    ),
  );
}

const overlap = (a: Shell, b: Shell) =>
  a.box.intersectsBox(b.box) &&
  (holds(a, b.points[0]) || holds(b, a.points[0]) || pierces(a, b) || pierces(b, a));

/** The boxes of the shells that no chain of overlapping shells joins to the lowest one. */
export function floatingShells(meshes: TriangleMesh[]) {
  const [lowest, ...rest] = meshes.map(describeShell).sort((a, b) => a.box.min.z - b.box.min.z);
  const [reached, floating] = [[lowest], new Set(rest)];
  for (const shell of reached) {
    for (const other of floating) if (overlap(shell, other) && floating.delete(other)) reached.push(other);
  }
  return Array.from(floating, ({ box }) => box);
}

/** The least width of a shell, measured square to each of its faces. */
export function thinnestWidth(mesh: TriangleMesh) {
  const { points, triangles } = describeShell(mesh);
  return triangles.reduce((least, { corners: [a, b, c] }) => {
    const normal = b.clone().sub(a).cross(c.clone().sub(a)).normalize();
    const heights = points.map((point) => point.dot(normal));
    return Math.min(least, Math.max(...heights) - Math.min(...heights));
  }, Infinity);
}
