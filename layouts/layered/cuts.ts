// Where a long drawing is cut into strips. Each strip has to be worth the detour that leads to it, or there is no cut.
import { flattened } from '../../src/text/lists';
import { BLOCK_GAP } from '../spacing';
import { hasBoxes, type Layer } from './rows';
import type { Vertex } from './types';

/** In units of length: how far from the ideal place a cut moves to sever one line fewer. */
const LINE_COST = 4;
/** A strip is at least this many steps long. With fewer it would be all turns. */
const FEWEST_STEPS = 3;
/**
 * Of an even share of the nodes. With less, one of two strips reads as a start or an end that has been set apart.
 * Several read as lines of text, which may be more ragged.
 */
const LEAST_SHARE = { ofTwo: 0.7, ofMore: 0.55 };
/** And it has this many nodes for each line that runs round to it or from it, or it would be more detour than diagram. */
const NODES_PER_LINE = 2;

/** The nodes that a vertex is or holds. */
function nodesIn(outermost: Vertex): number {
  const all = [outermost];
  for (const { inner } of all)
    for (const { layers } of inner?.components ?? [])
      for (const vertex of flattened(layers)) all.push(vertex);
  return all.filter(({ kind, inner }) => kind === 'box' && !inner).length;
}

/** A place before a layer of boxes, or the end, with the sums over all layers before it. */
interface Mark {
  layer: number;
  length: number;
  nodes: number;
  steps: number;
  /** That a cut here severs. */
  lines: number;
}

function marksOf(layers: readonly Layer[], gap: number): Mark[] {
  const marks: Mark[] = [];
  const sums = { length: 0, nodes: 0, steps: 0 };
  layers.forEach((layer, index) => {
    const vertices = layer.cells.map(({ vertex }) => vertex);
    if (hasBoxes(layer)) {
      const lines = vertices.flatMap(({ ins }) => ins).filter(({ hop }) => !hop.guide).length;
      marks.push(marks.length > 0 ? { ...sums, layer: index, lines } : { ...sums, layer: 0, lines: 0 });
      const counts = vertices.map(nodesIn);
      sums.nodes += counts.reduce((a, b) => a + b);
      // A container is as many steps as it has nodes.
      sums.steps += Math.max(...counts);
      sums.length += BLOCK_GAP.along * gap;
    }
    sums.length += layer.rows * Math.max(0, ...layer.cells.map(({ thickness }) => thickness));
  });
  return [...marks, { ...sums, layer: layers.length, lines: 0 }];
}

/** The layers that begin each of `count + 1` strips of about one length, after the first. None if a strip would be too slight. */
export function cutsOf(layers: readonly Layer[], count: number, gap: number): number[] {
  const marks = count > 0 ? marksOf(layers, gap) : [];
  if (marks.length === 0) return [];
  const whole = marks.at(-1)!;
  const share = count === 1 ? LEAST_SHARE.ofTwo : LEAST_SHARE.ofMore;
  const [ideal, least] = [whole.length / (count + 1), (share * whole.nodes) / (count + 1)];
  const costOf = (from: Mark, to: Mark): number => {
    const nodes = to.nodes - from.nodes;
    const fewest = Math.max(least, NODES_PER_LINE * Math.max(from.lines, to.lines));
    if (to.steps - from.steps < FEWEST_STEPS || nodes < fewest) return Infinity;
    // The longest strip sets the size of the text, so one big miss is worse than two small ones.
    const miss = Math.abs(to.length - from.length - ideal);
    return miss / 2 + miss ** 2 / ideal + LINE_COST * to.lines;
  };
  // The best way to reach each mark with the strips so far, as in breaking a paragraph into lines.
  let ways = [{ mark: marks[0], cost: 0, cuts: [] as number[] }];
  for (let strip = 0; strip <= count; strip++) {
    let next = 0;
    ways = marks.flatMap((mark) => {
      while (ways[next]?.mark.layer < mark.layer) next++;
      let [best, cost] = [ways[0], Infinity];
      for (let at = next - 1; at >= 0; at--) {
        const way = ways[at];
        // Twice the ideal length is only for a strip that has no other start.
        if (cost < Infinity && mark.length - way.mark.length > 2 * ideal) break;
        const total = way.cost + costOf(way.mark, mark);
        if (total < cost) [best, cost] = [way, total];
      }
      return cost < Infinity ? { mark, cost, cuts: [...best.cuts, mark.layer] } : [];
    });
  }
  return ways.find(({ mark }) => mark === whole)?.cuts.slice(0, -1) ?? [];
}
