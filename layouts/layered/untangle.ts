// Ranks and orders a diagram. Where lines still cross, it tries other ranks, so a diagram without a crossing costs no more.
import type { Tree } from '../nesting/tree';
import type { LayoutInput, LayoutOptions } from '../types';
import { markWishes, type Wishes } from './aligned';
import { buildHierarchy, type Hierarchy } from './levels';
import { orderAfresh, orderOnwards } from './ordering';
import { remediesFor } from './remedies';
import { seatAll } from './seats';
import { sortSome } from './sort';
import { tanglesOf, type Tangle } from './tangles';
import type { Component, Precedence, Segment, Vertex } from './types';

/** Other ranks that are tried: more hardly ever gain. `budget` is those times the vertices. */
const TRIALS = { most: 10, budget: 1500 };
/** Among more crossings than this, nobody sees that one has gone. */
const MOST_CROSSINGS = 40;
/** In crossings. A row more makes the text smaller, and a dummy more a line longer. */
const PRICES = { row: 0.6, vertex: 0.01 };

interface Ranked {
  precedences: Precedence[];
  hierarchy: Hierarchy;
  tangles: Tangle[];
}

const total = (tangles: readonly Tangle[], count: (tangle: Tangle) => number): number =>
  tangles.reduce((sum, tangle) => sum + count(tangle), 0);

const verticesIn = ({ vertices }: Tangle): number => vertices.length;

/** The rows of the longest way through the diagram. A container counts for its own, and one for its walls. */
function rowsIn({ levels }: Hierarchy): number {
  const rows = new Map<number, number>();
  const rowsAt = ({ kind, box }: Vertex): number => (kind === 'box' ? 1 + (rows.get(box) ?? 0) : 0);
  const lengthOf = ({ layers }: Component): number =>
    layers.reduce((sum, layer) => sum + Math.max(0, ...layer.map(rowsAt)), 0);
  for (const { box, components } of [...levels.values()].reverse())
    rows.set(box, Math.max(0, ...components.map(lengthOf)));
  return Math.max(...rows.values());
}

const priceOf = ({ hierarchy, tangles }: Ranked): number =>
  PRICES.row * rowsIn(hierarchy) + PRICES.vertex * total(tangles, verticesIn);

const verticesOf = ({ ends, hops }: Segment): Vertex[] => [
  ends[0].port!.vertex,
  ...hops.map(({ hop, down }) => (down ? hop.lower : hop.upper).vertex),
];

/** Sets each vertex about as far across its layer as the same piece of its line was before. */
function inheritOrder(from: Ranked, to: Ranked): void {
  const shares = new Map<Vertex, number>();
  for (const { layers } of from.tangles)
    for (const layer of layers)
      for (const vertex of layer) shares.set(vertex, (vertex.index + 0.5) / layer.length);
  for (const [link, pieces] of to.hierarchy.segments) {
    pieces.forEach(({ segment }, piece) => {
      const old = verticesOf(from.hierarchy.segments.get(link)![piece].segment);
      verticesOf(segment).forEach((vertex, at) =>
        shares.set(vertex, shares.get(old[Math.round((at * (old.length - 1)) / segment.hops.length)])!),
      );
    });
  }
  for (const { layers } of to.tangles)
    for (const layer of layers) sortSome(layer, (vertex) => vertex.side + (shares.get(vertex) ?? NaN));
}

/** The hierarchy, with its layers and ports in order. */
export function untangled(input: LayoutInput, tree: Tree, options: LayoutOptions, wishes: Wishes): Hierarchy {
  const rank = (precedences: Precedence[]): Ranked => {
    const hierarchy = buildHierarchy(input, tree, options, wishes, precedences);
    for (const level of hierarchy.levels.values()) markWishes(level, tree, wishes);
    return { precedences, hierarchy, tangles: tanglesOf(hierarchy.levels.values()) };
  };
  let best = rank([]);
  let crossings = total(best.tangles, (tangle) => orderAfresh(tangle, options.seed));
  const trials = Math.min(TRIALS.most, Math.floor(TRIALS.budget / total(best.tangles, verticesIn)));
  const tried = new Set<string>();
  // Under a cap on the rows, one more would only squeeze others together.
  const mayGain = (): boolean =>
    options.layers === 0 && crossings > 0 && crossings <= MOST_CROSSINGS && tried.size < trials;
  for (let last; best !== last && mayGain();) {
    last = best;
    for (const remedy of remediesFor(best.hierarchy, best.tangles, input.links, tree)) {
      if (best !== last || !mayGain()) break;
      if (tried.has(remedy.join())) continue;
      tried.add(remedy.join());
      const next = rank([...best.precedences, remedy]);
      const price = Math.max(0, priceOf(next) - priceOf(best));
      if (price >= crossings) continue;
      inheritOrder(best, next);
      const left = total(next.tangles, (tangle) => orderOnwards(tangle, options.seed + tried.size));
      if (crossings - left > price) [best, crossings] = [next, left];
    }
  }
  for (const tangle of best.tangles) seatAll(tangle, input.boxes);
  return best.hierarchy;
}
