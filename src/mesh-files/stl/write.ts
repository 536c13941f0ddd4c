import type { TriangleMesh } from '../../geometry/mesh';
import { flatNormals } from '../../geometry/normals';
import { triangleCount } from '../../geometry/triangles';
import { formatFloat, textBytes } from '../text-bytes';
import { FIRST_TRIANGLE, HEADER_BYTES, TRIANGLE_BYTES } from './layout';

const asciiOf = (text: string): string => text.replace(/[^ -~]/gu, '?');

/** Binary STL. The format has no units or colours; its readers assume millimetres with z up. */
export function writeStl(mesh: TriangleMesh, title = ''): Uint8Array {
  const count = triangleCount(mesh);
  const bytes = new Uint8Array(FIRST_TRIANGLE + count * TRIANGLE_BYTES);
  const view = new DataView(bytes.buffer);
  // A header that starts with "solid" makes some readers take the file for text.
  const header = asciiOf(`Binary STL ${title}`).padEnd(HEADER_BYTES);
  new TextEncoder().encodeInto(header, bytes.subarray(0, HEADER_BYTES));
  view.setUint32(HEADER_BYTES, count, true);
  const normals = flatNormals(mesh);
  const put = (offset: number, source: Float32Array, place: number): void => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(offset + 4 * axis, source[3 * place + axis], true);
  };
  for (let triangle = 0; triangle < count; triangle++) {
    const offset = FIRST_TRIANGLE + triangle * TRIANGLE_BYTES;
    put(offset, normals, triangle);
    for (let corner = 0; corner < 3; corner++) {
      put(offset + 12 * (corner + 1), mesh.positions, mesh.indices[3 * triangle + corner]);
    }
  }
  return bytes;
}

function* stlLines(mesh: TriangleMesh, name: string): Iterable<string> {
  const normals = flatNormals(mesh);
  const three = (source: Float32Array, place: number): string =>
    [0, 1, 2].map((axis) => formatFloat(source[3 * place + axis])).join(' ');
  yield `solid ${name}\n`;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    yield `  facet normal ${three(normals, triangle)}\n    outer loop\n`;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      yield `      vertex ${three(mesh.positions, mesh.indices[corner])}\n`;
    yield '    endloop\n  endfacet\n';
  }
  yield `endsolid ${name}\n`;
}

/** One solid, since many readers stop after the first. */
export const writeTextStl = (mesh: TriangleMesh, title = ''): Uint8Array =>
  textBytes(stlLines(mesh, asciiOf(title)));
