import type { TriangleMesh } from './mesh';
import { pickTriangles } from './mesh-edit';
import { groupCorners, nextCorner, triangleCount, vertexCount } from './triangles';

/** Vertices are told apart by index, never by position: weld a mesh first if it repeats them. */
export interface Topology {
  /** Edges with a triangle on one side only. */
  openEdges: number;
  /** Edges that three or more triangles share. */
  branchingEdges: number;
  /** Edges whose two triangles face opposite ways. */
  flippedEdges: number;
  /** Every edge has exactly two triangles. */
  manifold: boolean;
  /** No edge is flipped. Whether the mesh faces out or in is the sign of its volume. */
  oriented: boolean;
}

/** Calls `visit` for each edge with the corners that it leaves from: `corners[from]` up to `corners[to]`. */
export function forEachEdge(
  mesh: TriangleMesh,
  visit: (corners: Uint32Array, from: number, to: number) => void,
): void {
  const { indices } = mesh;
  const low = (corner: number): number => Math.min(indices[corner], indices[nextCorner(corner)]);
  const high = (corner: number): number => Math.max(indices[corner], indices[nextCorner(corner)]);
  // Two counting sorts bring equal edges together in linear time, without a map of millions of keys.
  const { corners } = groupCorners(mesh, low, groupCorners(mesh, high).corners);
  for (let from = 0, to = 1; from < corners.length; from = to++) {
    const [start, end] = [low(corners[from]), high(corners[from])];
    while (to < corners.length && low(corners[to]) === start && high(corners[to]) === end) to++;
    visit(corners, from, to);
  }
}

/**
 * For each place in `indices`, the triangle across the edge that starts there; -1 where the edge has
 * no other triangle, or several.
 */
export function edgeAdjacency(mesh: TriangleMesh): Int32Array {
  const neighbours = new Int32Array(mesh.indices.length).fill(-1);
  forEachEdge(mesh, (corners, from, to) => {
    if (to - from !== 2) return;
    neighbours[corners[from]] = Math.floor(corners[from + 1] / 3);
    neighbours[corners[from + 1]] = Math.floor(corners[from] / 3);
  });
  return neighbours;
}

export function checkTopology(mesh: TriangleMesh): Topology {
  const faults = { openEdges: 0, branchingEdges: 0, flippedEdges: 0 };
  forEachEdge(mesh, (corners, from, to) => {
    if (to - from === 1) faults.openEdges++;
    else if (to - from > 2) faults.branchingEdges++;
    else if (mesh.indices[corners[from]] === mesh.indices[corners[from + 1]]) faults.flippedEdges++;
  });
  const manifold = faults.openEdges + faults.branchingEdges === 0;
  return { ...faults, manifold, oriented: faults.flippedEdges === 0 };
}

/** The triangles of each piece that shares no vertex with the rest, in the order of their first triangles. */
export function shellTriangles(mesh: TriangleMesh): number[][] {
  const leaders = new Uint32Array(vertexCount(mesh)).map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    while (leaders[vertex] !== vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  mesh.indices.forEach((vertex, corner) => {
    leaders[leaderOf(mesh.indices[nextCorner(corner)])] = leaderOf(vertex);
  });
  const shells = new Map<number, number[]>();
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const leader = leaderOf(mesh.indices[3 * triangle]);
    const shell = shells.get(leader);
    if (shell) shell.push(triangle);
    else shells.set(leader, [triangle]);
  }
  return [...shells.values()];
}

export const splitShells = (mesh: TriangleMesh): TriangleMesh[] =>
  shellTriangles(mesh).map((triangles) => pickTriangles(mesh, triangles));

/** Its faults in words; undefined if it has none. */
export function describeTopology({ openEdges, branchingEdges, flippedEdges }: Topology): string | undefined {
  const edges = (count: number, what: string): string[] =>
    count === 0 ? [] : [`${count} ${count === 1 ? 'edge is' : 'edges are'} ${what}`];
  const faults = [
    ...edges(openEdges, 'open'),
    ...edges(branchingEdges, 'shared by more than two triangles'),
    ...edges(flippedEdges, 'between triangles that face opposite ways'),
  ];
  return faults.join(', ') || undefined;
}
