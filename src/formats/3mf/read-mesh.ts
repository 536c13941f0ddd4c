import { GrowingArray } from '../growing-array';
import type { Mesh3mf } from './document';
import type { Fields } from './schema';
import type { Cursor } from './xml';

// Nearly all of a large file is vertices and triangles spelt in the one usual way. Those are matched
// here, several times faster than the XML parser reads them; any other spelling goes to the parser.
const INDENT = '(?:[ \\t]*(\\r?\\n))?[ \\t]*';
const coordinate = (name: string): string =>
  ` ${name}="(-?\\d{1,20}(?:\\.\\d+)?(?:[eE](?:-\\d+|\\+?0*\\d))?)"`;
const index = (name: string): string => ` ${name}="(\\d{1,9})"`;
const PLAIN_VERTEX = new RegExp(`${INDENT}<vertex${['x', 'y', 'z'].map(coordinate).join('')} ?/>`, 'y');
const PROPERTIES = [' pid="([1-9]\\d{0,8})"', ...['p1', 'p2', 'p3'].map(index)].map((one) => `(?:${one})?`);
const PLAIN_TRIANGLE = new RegExp(
  `${INDENT}<triangle${['v1', 'v2', 'v3'].map(index).join('')}${PROPERTIES.join('')} ?/>`,
  'y',
);

function matchAt(pattern: RegExp, cursor: Cursor): RegExpExecArray | null {
  pattern.lastIndex = cursor.offset;
  const match = pattern.exec(cursor.text);
  if (match) cursor.offset = pattern.lastIndex;
  if (match?.[1]) cursor.line++;
  return match;
}

export class MeshReader {
  private readonly positions = new GrowingArray(Float32Array);
  private readonly indices = new GrowingArray(Uint32Array);
  private readonly properties = new GrowingArray(Int32Array);
  /** The line of each triangle. */
  readonly lines = new GrowingArray(Uint32Array);

  /** Each `add` gives the index of what it added. */
  addVertex({ x, y, z }: Fields): number {
    this.positions.push(Number(x));
    this.positions.push(Number(y));
    this.positions.push(Number(z));
    return this.positions.length / 3 - 1;
  }

  addTriangle({ v1, v2, v3, pid, p1, p2, p3 }: Fields, line: number): number {
    if ((pid ?? p1 ?? p2 ?? p3) !== undefined) {
      this.padProperties();
      for (const value of [pid, p1, p2, p3]) this.properties.push(Number(value ?? -1));
    }
    this.indices.push(Number(v1));
    this.indices.push(Number(v2));
    this.indices.push(Number(v3));
    this.lines.push(line);
    return this.lines.length - 1;
  }

  /** Each `take` gives how many elements it took. */
  takeVertices(cursor: Cursor): number {
    let count = 0;
    for (let match; (match = matchAt(PLAIN_VERTEX, cursor)); count++)
      this.addVertex({ x: match[2], y: match[3], z: match[4] });
    return count;
  }

  takeTriangles(cursor: Cursor): number {
    let count = 0;
    for (let match; (match = matchAt(PLAIN_TRIANGLE, cursor)); count++) {
      const { 2: v1, 3: v2, 4: v3, 5: pid, 6: p1, 7: p2, 8: p3 } = match;
      this.addTriangle({ v1, v2, v3, pid, p1, p2, p3 }, cursor.line);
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
