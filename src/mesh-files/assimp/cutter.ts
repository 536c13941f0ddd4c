// Assimp loses triangles of a polygon with a hole, and cuts along edges that a mesh has already. So they are cut first.
import { quote } from '../../../grammar/diagnostic';
import { cutPolygons, type Polygons } from '../../geometry/triangulate';
import { counted } from '../../text/count';
import { checkMeshSize } from '../3mf/limits';
import { GrowingArray } from '../growing-array';
import { fail } from '../types';
import { facesOf, type Faces } from './quads';

/** Of a list with spaces or commas in it. */
export function numbersIn(text: string): Float64Array {
  const numbers = new GrowingArray(Float64Array);
  for (const [word] of text.matchAll(/[^\s,]+/g)) numbers.push(Number(word));
  return numbers.view();
}

/** Cuts the meshes of one file. It adds no vertex, which the file's skins and morphs would lack. */
export class Cutter {
  readonly warnings = new Set<string>();
  private triangles = 0;

  /** Undefined if Assimp can have the polygons as they are. */
  cut(name: string, polygons: Polygons): Faces | undefined {
    const { positions, corners, sizes } = polygons;
    const [mesh, count] = [`the mesh ${quote(name)}`, Math.floor(positions.length / 3)];
    checkMeshSize(Math.max(count, (this.triangles += corners.length - 2 * sizes.length)), 'The file');
    for (let corner = 0; corner < corners.length; corner++) {
      const vertex = corners[corner];
      if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < count))
        fail(`A polygon of ${mesh} names vertex ${vertex}, but there are ${count}`);
      if (!Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]))
        fail(`Vertex ${vertex} of ${mesh} has a coordinate that is not a number`);
    }
    const cut = cutPolygons(polygons);
    const warn = (faulty: number[], fault: string): void => {
      if (faulty.length === 0) return;
      const more = faulty.length > 1 ? `. So it is with ${counted(faulty.length - 1, 'other polygon')}` : '';
      this.warnings.add(`Polygon ${faulty[0] + 1} of ${mesh} ${fault}${more}`);
    };
    warn(cut.torn, 'has a hole that crosses its rim or another hole, and may lack triangles');
    warn(cut.stuck, 'is cut along an edge that the mesh has already: triangulate it when you export it');
    if (sizes.some((size) => size < 3)) this.warnings.add('Points and lines are left out');
    return facesOf(polygons, cut);
  }
}
