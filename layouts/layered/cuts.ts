// Where a long drawing is cut into strips. Each strip has to be worth the detour that leads to it, or there is no cut.
import { greatest } from '../../src/text/lists';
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
  let count = 0;
  for (const { kind, inner } of all) {
    if (inner) for (const { layers } of inner.components) for (const layer of layers) all.push(...layer);
    else if (kind === 'box') count++;
  }
  return count;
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
  let length = 0;
  let nodes = 0;
  let steps = 0;
  layers.forEach((layer, index) => {
    if (hasBoxes(layer)) {
      const mark = { layer: marks.length > 0 ? index : 0, length, nodes, steps, lines: 0 };
      let most = 0;
      for (const { vertex } of layer.cells) {
        if (marks.length > 0) for (const { hop } of vertex.ins) if (!hop.guide) mark.lines++;
        const count = nodesIn(vertex);
        nodes += count;
        most = Math.max(most, count);
      }
      marks.push(mark);
      // A container is as many steps as it has nodes.
      steps += most;
      length += BLOCK_GAP.along * gap;
    }
    length += layer.rows * greatest(layer.cells, ({ thickness }) => thickness);
  });
  marks.push({ layer: layers.length, length, nodes, steps, lines: 0 });
  return marks;
}

/** A mark, and the cheapest strips that end there. */
interface Way {
  mark: Mark;
  cost: number;
  cuts: number[];
}

/** The layers that begin each of `count + 1` strips of about one length, after the first. None if a strip would be too slight. */
export function cutsOf(layers: readonly Layer[], count: number, gap: number): number[] {
  if (count === 0) return [];
  const marks = marksOf(layers, gap);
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
  let ways: Way[] = [{ mark: marks[0], cost: 0, cuts: [] }];
  for (let strip = 0; strip <= count && ways.length > 0; strip++) {
    const longer: Way[] = [];
    let next = 0;
    for (const mark of marks) {
      while (next < ways.length && ways[next].mark.layer < mark.layer) next++;
      let best = ways[0];
      let cost = Infinity;
      for (let at = next - 1; at >= 0; at--) {
        const way = ways[at];
        // Twice the ideal length is only for a strip that has no other start.
        if (cost < Infinity && mark.length - way.mark.length > 2 * ideal) break;
        const total = way.cost + costOf(way.mark, mark);
        if (!(total < cost)) continue;
        best = way;
        cost = total;
      }
      if (cost < Infinity) longer.push({ mark, cost, cuts: [...best.cuts, mark.layer] });
    }
    ways = longer;
  }
  return ways.find(({ mark }) => mark === whole)?.cuts.slice(0, -1) ?? [];
}
