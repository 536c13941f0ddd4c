// The order of a hierarchy among a few dozen members. `links[a][b]` is how many links lead from a to b.

import type { Matrix } from './types';

/** All the links of a weak member come to less than this share of those between the two that are linked most. */
const WEAK = 0.1;

/**
 * Eades, Lin and Smyth's order: sinks go last, sources first, and then whichever gives most and takes least.
 * Of several sinks, the one that most leads to is the very last, so that the foundations stand together.
 */
function greedyOrder(links: Matrix): number[] {
  const [leaving, arriving] = [links.map(() => 0), links.map(() => 0)];
  links.forEach((row, from) =>
    row.forEach((weight, to) => {
      leaving[from] += weight;
      arriving[to] += weight;
    }),
  );
  const surplus = leaving.map((weight, member) => weight - arriving[member]);
  const left = links.map((_, member) => member).sort((a, b) => surplus[b] - surplus[a]);
  const [first, last]: number[][] = [[], []];
  while (left.length > 0) {
    const sink = left.findLastIndex((member) => leaving[member] === 0);
    let chosen = sink >= 0 ? sink : left.findIndex((member) => arriving[member] === 0);
    if (chosen < 0) {
      const gains = left.map((member) => leaving[member] - arriving[member]);
      chosen = gains.indexOf(Math.max(...gains));
    }
    const [member] = left.splice(chosen, 1);
    (sink >= 0 ? last : first).push(member);
    for (const other of left) {
      leaving[other] -= links[other][member];
      arriving[other] -= links[member][other];
    }
  }
  return [...first, ...last.reverse()];
}

/** Moves a member to where the least weight runs backwards. Says whether that was a gain. */
function sift(order: number[], member: number, links: Matrix): boolean {
  const place = order.indexOf(member);
  let [best, most] = [place, 0];
  for (const step of [-1, 1]) {
    for (let at = place + step, gain = 0; at >= 0 && at < order.length; at += step) {
      gain += step * (links[order[at]][member] - links[member][order[at]]);
      if (gain > most) [best, most] = [at, gain];
    }
  }
  order.splice(best, 0, ...order.splice(place, 1));
  return most > 0;
}

/** A member that little is linked to moves as near to its strongest partner as turns no link back. */
function drawNear(order: number[], member: number, links: Matrix, strongest: number): void {
  const ties = links.map((row, other) => row[member] + links[member][other]);
  const tie = Math.max(...ties);
  if (tie === 0 || ties.reduce((sum, next) => sum + next) > WEAK * strongest) return;
  const place = order.indexOf(member);
  const step = Math.sign(order.indexOf(ties.indexOf(tie)) - place);
  let at = place;
  while (ties[order[at + step]] === 0) at += step;
  order.splice(at, 0, ...order.splice(place, 1));
}

export const isEmpty = (links: Matrix): boolean => links.every((row) => row.every((weight) => weight === 0));

/** An order that few links run against, and none where there is no cycle. */
export function flowOf(links: Matrix): number[] {
  if (isEmpty(links)) return links.map((_, member) => member);
  const order = greedyOrder(links);
  // Each gain is at least one link, so this ends.
  for (let gained = true; gained;)
    gained = [...order].filter((member) => sift(order, member, links)).length > 0;
  const strongest = Math.max(...links.map((row) => Math.max(...row)));
  for (const member of [...order]) drawNear(order, member, links, strongest);
  return order;
}
