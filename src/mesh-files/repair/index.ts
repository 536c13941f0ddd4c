import type { TriangleMesh } from '../../geometry/mesh';
import { pickTriangles, weldVertices } from '../../geometry/mesh-edit';
import { checkTopology, edgeAdjacency } from '../../geometry/topology';
import { areaVector, triangleCount } from '../../geometry/triangles';
import { length } from '../../geometry/vector';
import { formatCount } from '../3mf/problems';
import { mergeColored, trianglesOf, withShape } from '../edit';
import type { ColoredMesh, PlacedMesh } from '../types';
import { fillHoles, partSharedEdges } from './fill';
import { judgeShells } from './outwards';
import { sew, turnOver } from './sew';
import { weld } from './weld';

/** What is said of each kind of repair, for one and for many. */
const DEEDS = {
  welded: ['welded 1 vertex', 'welded # vertices'],
  degenerate: ['dropped 1 degenerate triangle', 'dropped # degenerate triangles'],
  doubled: ['dropped 1 doubled triangle', 'dropped # doubled triangles'],
  cut: [
    'parted the faces at 1 edge that was not manifold',
    'parted the faces at # edges that were not manifold',
  ],
  turned: ['turned 1 triangle outwards', 'turned # triangles outwards'],
  holes: ['filled 1 hole', 'filled # holes'],
  sheets: ['dropped 1 loose sheet that encloses nothing', 'dropped # loose sheets that enclose nothing'],
};

export type Repairs = Record<keyof typeof DEEDS, number>;

const KINDS = Object.keys(DEEDS) as (keyof Repairs)[];

const noRepairs = (): Repairs => Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Repairs;

export function describeRepairs(repairs: Repairs): string {
  const deeds = KINDS.filter((kind) => repairs[kind] > 0).map((kind) =>
    repairs[kind] === 1 ? DEEDS[kind][0] : DEEDS[kind][1].replace('#', formatCount(repairs[kind])),
  );
  return deeds.length > 0 ? `Repaired: ${deeds.join(', ')}` : 'Nothing needed repair';
}

const usedVertices = ({ indices, positions }: TriangleMesh): number => {
  const used = new Uint8Array(positions.length / 3);
  for (const vertex of indices) used[vertex] = 1;
  return used.reduce((sum, flag) => sum + flag, 0);
};

function keep(mesh: ColoredMesh, isKept: (triangle: number) => boolean): ColoredMesh {
  const kept = trianglesOf(mesh).filter(isKept);
  return kept.length === triangleCount(mesh) ? mesh : withShape(mesh, pickTriangles(mesh, kept), kept);
}

function dropBadTriangles(whole: ColoredMesh, repairs: Repairs): ColoredMesh {
  const drop = (kind: keyof Repairs): false => {
    repairs[kind]++;
    return false;
  };
  const seen = new Set<string>();
  const neighboursBefore = edgeAdjacency(whole);
  const mesh = keep(whole, (triangle) => {
    const [a, b, c] = whole.indices.slice(3 * triangle, 3 * triangle + 3).sort();
    if (a === b || b === c) return drop('degenerate');
    // Three different neighbours rule out a double, and spare most triangles the set.
    const [first, second, third] = neighboursBefore.subarray(3 * triangle, 3 * triangle + 3);
    if (Math.min(first, second, third) >= 0 && first !== second) return true;
    return seen.size < seen.add(`${a} ${b} ${c}`).size || drop('doubled');
  });
  // A triangle without area stays where it closes the seam between a long edge and two short ones.
  const neighbours = edgeAdjacency(mesh);
  return keep(
    mesh,
    (triangle) =>
      !neighbours.subarray(3 * triangle, 3 * triangle + 3).includes(-1) ||
      length(areaVector(mesh, triangle)) > 0 ||
      drop('degenerate'),
  );
}

/** Whether nothing is wrong with it but that it repeats its vertices where textures or normals change. */
function hasOnlySeams(mesh: PlacedMesh): boolean {
  const repairs = noRepairs();
  repairMesh({ ...mesh, ...weldVertices(mesh) }, repairs);
  return Object.values(repairs).every((count) => count === 0);
}

function repairMesh(given: PlacedMesh, repairs: Repairs): PlacedMesh {
  const before = { ...repairs };
  let mesh: ColoredMesh = given;
  // Welding closed solids that touch would spoil them.
  if (!checkTopology(mesh).manifold) {
    mesh = { ...mesh, ...weld(mesh) };
    repairs.welded += usedVertices(given) - usedVertices(mesh);
  }
  mesh = dropBadTriangles(mesh, repairs);
  const sewn = sew(mesh);
  const parted = partSharedEdges(sewn.mesh, sewn.twins);
  const filled = fillHoles(parted.mesh);
  const closed = withShape(
    mesh,
    filled.mesh,
    filled.origins.map((triangle) => parted.origins[triangle]),
  );
  repairs.cut += sewn.cutEdges;
  repairs.holes += filled.holes.length;

  const dropped = new Set<number>();
  for (const { triangles, flat, insideOut } of judgeShells(closed)) {
    if (flat) repairs.sheets++;
    for (const triangle of triangles) {
      if (flat) dropped.add(triangle);
      else if (insideOut) turnOver(closed.indices, triangle);
      if (!flat && triangle < sewn.turned.length) repairs.turned += sewn.turned[triangle] ^ Number(insideOut);
    }
  }
  repairs.holes -= filled.holes.filter((triangle) => dropped.has(triangle)).length;
  const isChanged = KINDS.some((kind) => repairs[kind] !== before[kind]);
  return isChanged ? keep(closed, (triangle) => !dropped.has(triangle)) : given;
}

/** Files split one solid into several meshes, by material or by group. Those are repaired as one. */
function joinPieces(meshes: PlacedMesh[]): PlacedMesh[] {
  const openEdges = (mesh: TriangleMesh): number => checkTopology(weldVertices(mesh)).openEdges;
  const counts = meshes.map(openEdges);
  const open = meshes.filter((_, place) => counts[place] > 0);
  if (open.length < 2) return meshes;
  const joined = mergeColored(open);
  if (openEdges(joined) === counts.reduce((sum, count) => sum + count)) return meshes;
  return [...meshes.filter((_, place) => counts[place] === 0), { ...joined, name: open[0].name }];
}

/**
 * Closed, manifold and facing outwards, each of them. One that needs no repair comes back as it is. A format that
 * holds textures needs their seams, and so `keepsSeams`.
 */
export function repairMeshes(
  meshes: PlacedMesh[],
  keepsSeams = false,
): { meshes: PlacedMesh[]; repairs: Repairs } {
  const repairs = noRepairs();
  const repaired = joinPieces(meshes).map((mesh) =>
    keepsSeams && mesh.surfaces && hasOnlySeams(mesh) ? mesh : repairMesh(mesh, repairs),
  );
  return { meshes: repaired.filter(({ indices }) => indices.length > 0), repairs };
}
