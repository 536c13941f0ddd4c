import { GrowingArray } from '../growing-array';
import type { Mesh3mf } from './document';
import { PlainElement } from './plain-element';
import type { Cursor } from './xml';

/** The values of an element's attributes, by name. */
type Numbers = Record<string, number>;

export class MeshReader {
  private readonly positions = new GrowingArray(Float32Array);
  private readonly indices = new GrowingArray(Uint32Array);
  private readonly properties = new GrowingArray(Int32Array);
  /** The line of each triangle. */
  readonly lines = new GrowingArray(Uint32Array);

  /** Each `add` gives the index of what it added. */
  addVertex({ x, y, z }: Numbers): number {
    this.positions.pushThree(x, y, z);
    return this.positions.length / 3 - 1;
  }

  addTriangle({ v1, v2, v3, pid = -1, p1 = -1, p2 = -1, p3 = -1 }: Numbers, line: number): number {
    if (Math.max(pid, p1, p2, p3) >= 0) {
      this.padProperties();
      for (const value of [pid, p1, p2, p3]) this.properties.push(value);
    }
    this.indices.pushThree(v1, v2, v3);
    this.lines.push(line);
    return this.lines.length - 1;
  }

  /** Each `take` adds the plainly spelt elements at the cursor, and gives their number. */
  takeVertices(cursor: Cursor): number {
    const element = new PlainElement(cursor);
    let count = 0;
    for (; element.begin('<vertex'); count++) {
      const vertex = { x: element.number(' x="'), y: element.number(' y="'), z: element.number(' z="') };
      if (Number.isNaN(vertex.x + vertex.y + vertex.z) || !element.end()) break;
      this.addVertex(vertex);
    }
    return count;
  }

  takeTriangles(cursor: Cursor): number {
    const element = new PlainElement(cursor);
    let count = 0;
    for (; element.begin('<triangle'); count++) {
      const triangle = {
        v1: element.index(' v1="'),
        v2: element.index(' v2="'),
        v3: element.index(' v3="'),
        pid: element.index(' pid="'),
        p1: element.index(' p1="'),
        p2: element.index(' p2="'),
        p3: element.index(' p3="'),
      };
      if (Math.min(triangle.v1, triangle.v2, triangle.v3) < 0 || triangle.pid === 0 || !element.end()) break;
      this.addTriangle(triangle, cursor.line);
    }
    return count;
  }

  finish(): Mesh3mf {
    const mesh = { positions: this.positions.toArray(), indices: this.indices.toArray() };
    if (this.properties.length === 0) return mesh;
    this.padProperties();
    return { ...mesh, properties: this.properties.toArray() };
  }

  private padProperties(): void {
    while (this.properties.length < 4 * this.lines.length) this.properties.push(-1);
  }
}
