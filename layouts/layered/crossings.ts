import type { Component, Port, Vertex } from './types';

/** How many hops of `one` cross those of `other`, if `one` stands first. */
export function crossingsBetween(one: readonly Port[], other: readonly Port[]): number {
  let count = 0;
  for (const mine of one)
    for (const theirs of other) if (mine.opposite.place > theirs.opposite.place) count++;
  return count;
}

/** Between a layer and the next. Layers are short, so counting the inversions of an insertion sort is quickest. */
function crossingsBelow(layer: readonly Vertex[]): number {
  const [uppers, lowers]: number[][] = [[], []];
  let count = 0;
  for (const { outs } of layer) {
    for (const { place, opposite } of outs) {
      let at = lowers.length;
      for (; at > 0 && lowers[at - 1] > opposite.place; at--) {
        if (uppers[at - 1] !== place) count++;
        uppers[at] = uppers[at - 1];
        lowers[at] = lowers[at - 1];
      }
      uppers[at] = place;
      lowers[at] = opposite.place;
    }
  }
  return count;
}

export function countCrossings(components: readonly Component[]): number {
  let count = 0;
  for (const { layers } of components) for (const layer of layers) count += crossingsBelow(layer);
  return count;
}
