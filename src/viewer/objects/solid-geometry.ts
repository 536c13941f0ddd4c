import { BufferGeometry, Float32BufferAttribute } from 'three';
import type { Model, PolygonMesh } from '../../geometry/mesh';
import { globe } from '../../geometry/polyhedra';
import { average, cross, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { fromHex } from '../../geometry/rgb';
import { shadeMesh } from '../../geometry/normals';

/** As an inset, it says that the surface is curved and has no edges to draw. */
const CURVED = 2;

/** Gathers the attributes that the solid and glass shaders read. */
class SolidBuilder {
  private readonly lists = {
    position: [] as number[],
    normal: [] as number[],
    inset: [] as number[],
    paint: [] as number[],
  };
  readonly indices: number[] = [];

  get count(): number {
    return this.lists.inset.length;
  }

  add(point: Vec3, normal: Vec3, inset: number, paint: readonly number[] = [0, 0, 0, 0]): void {
    this.lists.position.push(point.x, point.y, point.z);
    this.lists.normal.push(normal.x, normal.y, normal.z);
    this.lists.inset.push(inset);
    this.lists.paint.push(...paint);
  }

  build(): BufferGeometry {
    const geometry = new BufferGeometry().setIndex(this.indices);
    for (const [name, list] of Object.entries(this.lists))
      geometry.setAttribute(name, new Float32BufferAttribute(list, list.length / this.count || 3));
    return geometry;
  }
}

/** Each face is a fan around its centre, which lets the shader find the face's rim. */
export function facetedGeometry({ vertices, polygons }: PolygonMesh): BufferGeometry {
  const builder = new SolidBuilder();
  for (const polygon of polygons) {
    const corners = polygon.map((corner) => vertices[corner]);
    const normal = normalize(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    const center = builder.count;
    builder.add(average(corners), normal, 1);
    corners.forEach((corner, index) => {
      builder.add(corner, normal, 0);
      builder.indices.push(center, center + 1 + index, center + 1 + ((index + 1) % corners.length));
    });
  }
  return builder.build();
}

/** The more spheres there are, the coarser each is. */
export function sphereGeometry(count: number): BufferGeometry {
  const { vertices, polygons } = count > 200 ? globe(8, 16) : globe(24, 48);
  const builder = new SolidBuilder();
  for (const vertex of vertices) builder.add(vertex, normalize(vertex), CURVED);
  for (const polygon of polygons)
    for (let corner = 2; corner < polygon.length; corner++)
      builder.indices.push(polygon[0], polygon[corner - 1], polygon[corner]);
  return builder.build();
}

export function modelGeometry({ parts }: Model): BufferGeometry {
  const builder = new SolidBuilder();
  const at = (list: Float32Array, index: number): Vec3 => ({
    x: list[index],
    y: list[index + 1],
    z: list[index + 2],
  });
  for (const { mesh, color } of parts) {
    const { positions, normals, indices } = shadeMesh(mesh);
    const [first, paint] = [builder.count, color === undefined ? undefined : [...fromHex(color), 1]];
    for (let index = 0; index < positions.length; index += 3)
      builder.add(at(positions, index), at(normals, index), CURVED, paint);
    for (const index of indices) builder.indices.push(first + index);
  }
  return builder.build();
}
