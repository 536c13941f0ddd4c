// Makes a manifold, perhaps with holes, of any triangles: Guéziec et al., "Cutting and stitching" (2001).
import type { TriangleMesh } from '../../geometry/mesh';
import { forEachEdge } from '../../geometry/topology';
import { nextCorner, triangleCount } from '../../geometry/triangles';
import { groupBy } from '../../model/group-by';

/** For each corner, the corner at which the same edge starts in the triangle across it, or -1. */
type Twins = Int32Array;

const triangleOf = (corner: number): number => Math.floor(corner / 3);

function twinsOf(mesh: TriangleMesh, onBranching?: (corners: number[]) => void): Twins {
  const twins = new Int32Array(mesh.indices.length).fill(-1);
  forEachEdge(mesh, (corners, from, to) => {
    if (to - from > 2) onBranching?.(Array.from(corners.subarray(from, to)));
    if (to - from === 2)
      [twins[corners[from]], twins[corners[from + 1]]] = [corners[from + 1], corners[from]];
  });
  return twins;
}

export function turnOver(indices: Uint32Array, triangle: number): void {
  const at = 3 * triangle;
  [indices[at + 1], indices[at + 2]] = [indices[at + 2], indices[at + 1]];
}

/** Turns triangles to face as most of their patch does. A patch ends where an edge has other than two triangles. */
function orient(mesh: TriangleMesh): { indices: Uint32Array; patches: Int32Array; turned: Uint8Array } {
  const twins = twinsOf(mesh);
  const indices = mesh.indices.slice();
  const patches = new Int32Array(triangleCount(mesh)).fill(-1);
  const turned = new Uint8Array(patches.length);
  for (let seed = 0; seed < patches.length; seed++) {
    if (patches[seed] >= 0) continue;
    patches[seed] = seed;
    const members = [seed];
    let against = 0;
    for (const triangle of members) {
      against += turned[triangle];
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = triangleOf(twins[corner]);
        if (other < 0 || patches[other] >= 0) continue;
        patches[other] = seed;
        turned[other] = turned[triangle] ^ Number(mesh.indices[corner] === mesh.indices[twins[corner]]);
        members.push(other);
      }
    }
    for (const triangle of members) {
      if (2 * against > members.length) turned[triangle] ^= 1;
      if (turned[triangle]) turnOver(indices, triangle);
    }
  }
  return { indices, patches, turned };
}

/** Gives each fan of triangles around a vertex a vertex of its own. */
function splitVertices({ positions, indices }: TriangleMesh, twins: Twins): TriangleMesh {
  const renumbered = new Int32Array(indices.length).fill(-1);
  const originals: number[] = [];
  for (let start = 0; start < indices.length; start++) {
    if (renumbered[start] >= 0) continue;
    const vertex = originals.push(indices[start]) - 1;
    for (let corner = start; corner >= 0 && renumbered[corner] < 0;) {
      renumbered[corner] = vertex;
      corner = twins[corner] < 0 ? -1 : nextCorner(twins[corner]);
    }
    const before = (corner: number): number => twins[nextCorner(nextCorner(corner))];
    for (let corner = before(start); corner >= 0 && renumbered[corner] < 0; corner = before(corner))
      renumbered[corner] = vertex;
  }
  return {
    positions: new Float32Array(3 * originals.length).map(
      (_, at) => positions[3 * originals[triangleOf(at)] + (at % 3)],
    ),
    indices: Uint32Array.from(renumbered),
  };
}

export interface Sewn {
  mesh: TriangleMesh;
  /** 1 for each triangle that was turned over. */
  turned: Uint8Array;
  /** The edges that had more than two triangles, or that no turning could suit, as on a Möbius strip. */
  cutEdges: number;
  twins: Twins;
}

/** Triangles keep their order. Each edge is left with a twin that runs the other way, or with none. */
export function sew(mesh: TriangleMesh): Sewn {
  const { indices, patches, turned } = orient(mesh);
  const oriented = { positions: mesh.positions, indices };
  const branching: number[][] = [];
  const twins = twinsOf(oriented, (corners) => branching.push(corners));
  let cutEdges = branching.length;
  twins.forEach((twin, corner) => {
    if (twin < 0 || indices[twin] !== indices[corner]) return;
    twins[corner] = twins[twin] = -1;
    cutEdges++;
  });
  for (const corners of branching) {
    for (const alike of groupBy(corners, (corner) => patches[triangleOf(corner)]).values()) {
      const [forwards, backwards = []] = groupBy(alike, (corner) => indices[corner]).values();
      backwards.slice(0, forwards.length).forEach((corner, place) => {
        [twins[corner], twins[forwards[place]]] = [forwards[place], corner];
      });
    }
  }
  return { mesh: splitVertices(oriented, twins), turned, cutEdges, twins };
}
