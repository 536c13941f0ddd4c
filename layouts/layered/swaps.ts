// Swaps of neighbours in a layer. Gates stay, since two levels share their order, and so does the order that an alignment gives.
import { keepTurns } from './aligned';
import { gainOfSwap } from './crossings';
import { placePorts } from './places';
import type { Component, Port, Vertex } from './types';

const gainOf = (one: Vertex, other: Vertex): number =>
  one.gate || other.gate || keepTurns(one, other)
    ? -1
    : gainOfSwap(one.ins, other.ins) + gainOfSwap(one.outs, other.outs);

function swap(layer: Vertex[], one: Vertex, other: Vertex): void {
  layer[--other.index] = other;
  layer[++one.index] = one;
  placePorts(one);
  placePorts(other);
}

/** Whether any two were swapped. */
function transposeLayer(layer: Vertex[]): boolean {
  let gained = false;
  for (let index = 1; index < layer.length; index++) {
    if (gainOf(layer[index - 1], layer[index]) <= 0) continue;
    swap(layer, layer[index - 1], layer[index]);
    gained = true;
  }
  return gained;
}

/** Swaps neighbours for as long as that removes crossings. A layer is tried again only after a swap in or beside it. */
export function transpose({ layers }: Component): void {
  const isOpen = layers.map((layer) => layer.length > 1);
  for (let gained = true; gained;) {
    gained = false;
    for (let at = 0; at < layers.length; at++) {
      if (!isOpen[at]) continue;
      isOpen[at] = transposeLayer(layers[at]);
      if (isOpen[at])
        gained = isOpen[Math.max(0, at - 1)] = isOpen[Math.min(layers.length - 1, at + 1)] = true;
    }
  }
}

function cross(one: readonly Port[], other: readonly Port[]): boolean {
  for (let mine = 0; mine < one.length; mine++)
    for (let at = 0; at < other.length; at++)
      if (other[at].opposite.place < one[mine].opposite.place) return true;
  return false;
}

/** Pushes each crossing along its two lines, by swaps that cost nothing. It is gone if they meet at a vertex. */
export function pushCrossings({ layers }: Component, forwards: boolean): void {
  for (let step = 0; step < layers.length; step++) {
    const layer = layers[forwards ? step : layers.length - 1 - step];
    for (let index = 1; index < layer.length; index++) {
      const one = layer[index - 1];
      const other = layer[index];
      if ((cross(one.ins, other.ins) || cross(one.outs, other.outs)) && gainOf(one, other) >= 0)
        swap(layer, one, other);
    }
  }
}
