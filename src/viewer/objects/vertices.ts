import { BufferGeometry, InterleavedBuffer, InterleavedBufferAttribute } from 'three';
import type { Vec3 } from '../../geometry/vector';
import { GrowingArray } from '../../mesh-files/growing-array';

export const xyz = ({ x, y, z }: Vec3): number[] => [x, y, z];

/** Gathers a mesh, vertex by vertex. */
export class Vertices<Name extends string> {
  private readonly sizes: Record<Name, number>;
  private readonly values = new GrowingArray(Float32Array);
  private readonly indices: number[] = [];
  private readonly names: Name[];
  count = 0;

  /** How many numbers each attribute has. */
  constructor(sizes: Record<Name, number>) {
    this.sizes = sizes;
    this.names = Object.keys(sizes) as Name[];
  }

  /** Returns its index. */
  add(vertex: Record<Name, readonly number[]>): number {
    for (const name of this.names) for (const value of vertex[name]) this.values.push(value);
    return this.count++;
  }

  /** Triangles whose corners are counted from the vertex `first`. */
  join(first: number, corners: Iterable<number>): void {
    for (const corner of corners) this.indices.push(first + corner);
  }

  /** A quad between the pair of vertices at `first` and the pair after it. */
  quad(first: number): void {
    this.join(first, [0, 1, 2, 2, 1, 3]);
  }

  build(): BufferGeometry {
    const stride = this.names.reduce((sum, name) => sum + this.sizes[name], 0);
    const buffer = new InterleavedBuffer(this.values.toArray(), stride);
    const geometry = new BufferGeometry().setIndex(this.indices);
    let offset = 0;
    for (const name of this.names) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, this.sizes[name], offset));
      offset += this.sizes[name];
    }
    return geometry;
  }
}
