import { BufferGeometry, Float32BufferAttribute } from 'three';
import type { Model } from '../../geometry/mesh';
import { globe } from '../../geometry/polyhedra';
import type { Solid } from '../../geometry/solids';
import { normalize, vecAt, type Vec3 } from '../../geometry/vector';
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
export function facetedGeometry({ faces }: Solid): BufferGeometry {
  const builder = new SolidBuilder();
  for (const { center, normal, vertices } of faces) {
    const hub = builder.count;
    builder.add(center, normal, 1);
    vertices.forEach((corner, index) => {
      builder.add(corner, normal, 0);
      builder.indices.push(hub, hub + 1 + index, hub + 1 + ((index + 1) % vertices.length));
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
  for (const { mesh, color } of parts) {
    const { positions, normals, indices } = shadeMesh(mesh);
    const [first, paint] = [builder.count, color === undefined ? undefined : [...fromHex(color), 1]];
    for (let index = 0; index < positions.length / 3; index++)
      builder.add(vecAt(positions, index), vecAt(normals, index), CURVED, paint);
    for (const index of indices) builder.indices.push(first + index);
  }
  return builder.build();
}
