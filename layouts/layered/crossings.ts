import type { Component, Port, Vertex } from './types';

/** How many crossings fewer the hops of `one` and `other` have if `other` stands first. */
export function gainOfSwap(one: readonly Port[], other: readonly Port[]): number {
  let gain = 0;
  for (let mine = 0; mine < one.length; mine++) {
    const { place } = one[mine].opposite;
    for (let at = 0; at < other.length; at++) {
      const theirs = other[at].opposite.place;
      // Without a branch, which the processor would guess wrong half of the time.
      gain += +(place > theirs) - +(place < theirs);
    }
  }
  return gain;
}

/** The two ends of the hops that `crossingsBelow` has met. */
const [uppers, lowers]: number[][] = [[], []];

/** Between a layer and the next. Layers are short, so counting the inversions of an insertion sort is quickest. */
function crossingsBelow(layer: readonly Vertex[]): number {
  let met = 0;
  let count = 0;
  for (let index = 0; index < layer.length; index++) {
    const { outs } = layer[index];
    for (let seat = 0; seat < outs.length; seat++) {
      const { place, opposite } = outs[seat];
      let at = met++;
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

/** Counting stops at `most`. */
export function countCrossings(components: readonly Component[], most: number): number {
  let count = 0;
  for (const { layers } of components)
    for (let at = 0; at < layers.length && count < most; at++) count += crossingsBelow(layers[at]);
  return count;
}
