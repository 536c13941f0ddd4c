import type { TriangleMesh } from '../../geometry/mesh';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import { distance, lerp, subtract } from '../../geometry/vector';
import { lineCrossings, windingAt } from '../crossings';
import type { End, Solid } from './lattice-mesh';

/** Every solid is tried against every triangle. This many tries take a few seconds. */
const MOST_TRIES = 2e8;
/** Of a beam's length: a shorter piece comes of an end that lies on the clipping mesh. */
const SHORTEST_PIECE = 1e-6;
/** The solids of a lattice are counted before it is clipped, so clipping may add only so many. */
const MOST_PIECES_PER_BEAM = 4;

/**
 * The pieces of the solids whose axes lie on the kept side of a closed mesh, with flat ends where they are
 * cut. Undefined if that is too much work.
 */
export function clipLattice(
  solids: Solid[],
  clipper: TriangleMesh,
  kept: 'inside' | 'outside',
): Solid[] | undefined {
  if (solids.length * Math.max(triangleCount(clipper), vertexCount(clipper)) > MOST_TRIES) return undefined;
  const keeps = (winding: number): boolean => winding > 0 === (kept === 'inside');
  const pieces: Solid[] = [];
  for (const solid of solids) {
    const [first, second] = solid.ends;
    if (distance(first.at, second.at) === 0) {
      if (keeps(windingAt(clipper, first.at))) pieces.push(solid);
      continue;
    }
    const cutAt = (share: number): End => ({
      at: lerp(first.at, second.at, share),
      radius: first.radius + share * (second.radius - first.radius),
      round: false,
    });
    const crossings = lineCrossings(clipper, first.at, subtract(second.at, first.at));
    let [winding, from] = [0, -Infinity];
    for (const { at: to, turn } of [...crossings, { at: Infinity, turn: 0 }]) {
      if (keeps(winding) && Math.min(1, to) - Math.max(0, from) > SHORTEST_PIECE)
        pieces.push({ ...solid, ends: [from < 0 ? first : cutAt(from), to > 1 ? second : cutAt(to)] });
      [winding, from] = [winding + turn, to];
    }
    if (pieces.length > MOST_PIECES_PER_BEAM * solids.length) return undefined;
  }
  return pieces;
}
