// A surface as a USD mesh. No space follows a comma, since the lists are most of the file.
import { meshBounds } from '../../geometry/measure';
import type { Surface } from '../../geometry/surface';
import { IDENTITY, type Transform } from '../../geometry/transform';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import { roundTo } from '../../geometry/vector';
import { formatFloat } from '../text-bytes';
import { tuple, uvName } from './material';

/** A normal to a thirtieth of a degree, and a texture's coordinate to a twentieth of a pixel among 4,096. */
const [NORMAL_STEPS, UV_STEPS] = [1e3, 1e5];
/** A list is written in pieces of this many items, so that it may be longer than the longest string. */
const PIECE = 4096;
const PER_VERTEX = ' (\ninterpolation = "vertex"\n)';

function* listText(
  declaration: string,
  count: number,
  itemAt: (place: number) => string | number,
  end = '',
): Iterable<string> {
  yield `${declaration} = [`;
  for (let first = 0; first < count; first += PIECE) {
    const items: (string | number)[] = first === 0 ? [] : [''];
    for (let place = first; place < Math.min(count, first + PIECE); place++) items.push(itemAt(place));
    yield items.join();
  }
  yield `]${end}\n`;
}

const triples =
  (values: Float32Array, format: (value: number) => string | number) =>
  (vertex: number): string =>
    `(${format(values[3 * vertex])},${format(values[3 * vertex + 1])},${format(values[3 * vertex + 2])})`;

/** All of a mesh prim but its name. A back has the same triangles, with their corners and their normals turned round. */
export function* meshText(surface: Surface, materialPath: string, isBack: boolean): Iterable<string> {
  const { positions, normals, indices, uvs } = surface;
  const count = vertexCount(surface);
  const { min, max } = meshBounds(surface);
  const vertexAt = (corner: number): number => indices[isBack ? corner + 2 - 2 * (corner % 3) : corner];
  const normalAt = triples(normals, (value) => roundTo(isBack ? -value : value, NORMAL_STEPS));
  yield ' (\nprepend apiSchemas = ["MaterialBindingAPI"]\n)\n{\n';
  yield `rel material:binding = <${materialPath}>\nuniform token subdivisionScheme = "none"\n`;
  yield `float3[] extent = [${tuple([min.x, min.y, min.z])}, ${tuple([max.x, max.y, max.z])}]\n`;
  yield* listText('int[] faceVertexCounts', triangleCount(surface), () => 3);
  yield* listText('int[] faceVertexIndices', indices.length, vertexAt);
  yield* listText('point3f[] points', count, triples(positions, formatFloat));
  yield* listText('normal3f[] normals', count, normalAt, PER_VERTEX);
  for (const [set, values] of uvs.entries()) {
    const uvAt = (vertex: number): string =>
      `(${roundTo(values[2 * vertex], UV_STEPS)},${roundTo(1 - values[2 * vertex + 1], UV_STEPS)})`;
    yield* listText(`texCoord2f[] primvars:${uvName(set)}`, count, uvAt, PER_VERTEX);
  }
  yield '}\n';
}

export function transformText(transform: Transform): string {
  if (transform.every((value, at) => value === IDENTITY[at])) return '';
  const rows = [0, 3, 6, 9].map((row) => tuple([...transform.slice(row, row + 3), row === 9 ? 1 : 0]));
  return `matrix4d xformOp:transform = (${rows.join(', ')})\nuniform token[] xformOpOrder = ["xformOp:transform"]\n`;
}
