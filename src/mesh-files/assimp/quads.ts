// Assimp takes up to three times as long over triangles as over their quads, so it gets each quad that it cannot spoil.
import type { Cut } from '../../geometry/diagonals';
import { weldVertices } from '../../geometry/mesh-edit';
import { nextCorner } from '../../geometry/triangles';
import type { Polygons } from '../../geometry/triangulate';
import { GrowingArray } from '../growing-array';

/** Triangles and quads. */
export interface Faces extends Pick<Cut, 'places' | 'origins'> {
  sizes: Uint32Array;
}

/** The quads whose unused diagonal is no edge of the cut, and no other quad's diagonal. */
function freeQuads({ positions, corners, sizes }: Polygons, { places, origins }: Cut): Uint8Array {
  const { indices: points } = weldVertices({
    positions: new Float32Array(positions),
    indices: new Uint32Array(corners),
  });
  const keyOf = (a: number, b: number): number =>
    2 * (Math.min(points[a], points[b]) * Math.floor(positions.length / 3) + Math.max(points[a], points[b]));
  // An edge's key is even. An unused diagonal's is one more, so that it sorts behind its edge.
  const keys = new GrowingArray(Float64Array);
  places.forEach((place, corner) => keys.push(keyOf(place, places[nextCorner(corner)])));
  const unused = new Float64Array(sizes.length);
  origins.forEach((polygon, triangle) => {
    if (sizes[polygon] !== 4 || origins[triangle + 1] !== polygon) return;
    const six = places.subarray(3 * triangle, 3 * triangle + 6);
    const [a, b] = six.filter((place) => six.indexOf(place) === six.lastIndexOf(place));
    keys.push((unused[polygon] = keyOf(a, b) + 1));
  });
  const sorted = keys.view().sort();
  const taken = new Set(sorted.filter((key, at) => key % 2 === 1 && sorted[at - 1] >= key - 1));
  return Uint8Array.from(unused, (key) => Number(key > 0 && !taken.has(key)));
}

/** Undefined if they are the polygons as they were. */
export function facesOf(polygons: Polygons, cut: Cut): Faces | undefined {
  const isFree = freeQuads(polygons, cut);
  if (polygons.sizes.every((size, polygon) => size === 3 || isFree[polygon])) return undefined;
  const [places, origins, sizes] = [0, 1, 2].map(() => new GrowingArray(Uint32Array));
  let [first, triangle] = [0, 0];
  polygons.sizes.forEach((size, polygon) => {
    const add = (corners: Iterable<number>, count: number): void => {
      for (const corner of corners) places.push(corner);
      origins.push(polygon);
      sizes.push(count);
    };
    if (isFree[polygon]) add([first, first + 1, first + 2, first + 3], 4);
    for (; cut.origins[triangle] === polygon; triangle++)
      if (!isFree[polygon]) add(cut.places.subarray(3 * triangle, 3 * triangle + 3), 3);
    first += size;
  });
  return { places: places.view(), origins: origins.view(), sizes: sizes.view() };
}
