// Two lines may have to cross only because their ends share a rank. A dead end that stands a rank earlier fits between
// lines that meet after it, and so does a start that stands a rank later. At a side wall, ranks are the order of the lines.
import { flattened } from '../../src/text/lists';
import { partingOf, type Tree } from '../nesting/tree';
import type { Link } from '../types';
import type { Hierarchy } from './levels';
import type { Tangle } from './tangles';
import type { Hop, Precedence, Vertex } from './types';

const leavesSideways = ({ outs }: Vertex): boolean => outs.some(({ opposite }) => opposite.vertex.side !== 0);

/** For each hop that is drawn, the box that its link ends on upwards, and the one downwards. */
function endsOfHops({ segments }: Hierarchy, links: readonly Link[]): Map<Hop, number[]> {
  const ends = new Map<Hop, number[]>();
  for (const [link, pieces] of segments) {
    const { source, target, guide } = links[link];
    if (guide) continue;
    for (const { segment } of pieces)
      for (const { hop, down } of segment.hops) ends.set(hop, down ? [source, target] : [target, source]);
  }
  return ends;
}

/** What might undo the crossings of the present order. Those that bear on most come first. */
export function remediesFor(
  hierarchy: Hierarchy,
  tangles: readonly Tangle[],
  links: readonly Link[],
  tree: Tree,
): Precedence[] {
  const ends = endsOfHops(hierarchy, links);
  const vertexOf = new Map<number, Vertex>();
  for (const { vertices } of tangles) for (const vertex of vertices) vertexOf.set(vertex.box, vertex);
  const found = new Map<string, { pair: Precedence; votes: number }>();
  const vote = (one: number, other: number, isLowerEnd: boolean): void => {
    const [first, second] = partingOf(tree, one, other).map((member) => vertexOf.get(member)!);
    const isFree =
      (isLowerEnd ? first.outs : second.ins).length === 0 || [first, second].every(leavesSideways);
    if (first === second || first.layer < second.layer || !isFree) return;
    const pair: Precedence = [first.box, second.box];
    // The further one has to move, the more lines it drags along.
    const votes = (found.get(pair.join())?.votes ?? 0) + 1 / (1 + first.layer - second.layer);
    found.set(pair.join(), { pair, votes });
  };
  for (const layer of flattened(tangles.map(({ layers }) => layers))) {
    const ports = flattened(layer.map(({ outs }) => outs)).filter(({ hop }) => ends.has(hop));
    for (const one of ports) {
      for (const other of ports) {
        if ((one.place - other.place) * (one.opposite.place - other.opposite.place) >= 0) continue;
        for (const end of [0, 1]) vote(ends.get(one.hop)![end], ends.get(other.hop)![end], end === 1);
      }
    }
  }
  return [...found.values()].sort((a, b) => b.votes - a.votes).map(({ pair }) => pair);
}
