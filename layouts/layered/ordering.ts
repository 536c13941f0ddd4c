// Crossing reduction by layer sweeps with barycentres (Sugiyama, Tagawa and Toda). A sweep that meets a container
// goes on inside it and comes out at the far wall, so crossings are cut across walls too, as in ELK Layered.
import { dot } from '../../src/geometry/vector';
import { seededRandom } from '../graph/random';
import { countCrossings } from './crossings';
import { attach, detach, hangingIn } from './hanging';
import { byOpposite, followGates, placePorts, renumber } from './places';
import { sortSome } from './sort';
import { pushCrossings, transpose } from './swaps';
import type { Tangle } from './tangles';
import type { Component, Frame, Port, Vertex } from './types';

/** Fresh starts, as long as crossings are left and the hops visited stay within the budget. `detached` is a share of them. */
const ATTEMPTS = { most: 24, budget: 6000, detached: 0.7 };
/** From an order that is nearly right: one sweep each way, and then fresh starts. */
const FURTHER_ATTEMPTS = { most: 4, kept: 2 };

function barycentre(ports: readonly Port[]): number {
  let sum = 0;
  for (let at = 0; at < ports.length; at++) sum += ports[at].opposite.place;
  return sum / ports.length;
}

/** A gate in a side wall stays at its end of the layer. */
const byIns = ({ ins, side }: Vertex): number => barycentre(ins) + 1e6 * side;
const byOuts = ({ outs, side }: Vertex): number => barycentre(outs) + 1e6 * side;
const byPortOutside = ({ gate, side }: Vertex): number => (side === 0 ? (gate?.port?.place ?? NaN) : NaN);

/** Hands the order of the lines that enter a container to its members, and takes theirs for the lines that leave. */
function sweepThrough(vertex: Vertex, component: Component, frame: Frame, byItsIns: boolean): void {
  const way = dot(component.frame.along, frame.along);
  const forwards = byItsIns === way >= 0;
  sortSome(byItsIns ? vertex.ins : vertex.outs, byOpposite);
  placePorts(vertex);
  if (way !== 0) {
    const wall = component.layers[forwards ? 0 : component.layers.length - 1];
    if (sortSome(wall, byPortOutside)) renumber(wall);
  }
  sweep(component, forwards);
  followGates(vertex, frame);
}

/** It recurses into containers, of which a diagram that is drawn whole has few. */
function sweep({ layers, frame }: Component, forwards: boolean): void {
  for (let step = 0; step < layers.length; step++) {
    const layer = layers[forwards ? step : layers.length - 1 - step];
    // Each key in a call of its own, so that the compiler can inline it.
    let isStale = layer.length > 1 && (forwards ? sortSome(layer, byIns) : sortSome(layer, byOuts));
    for (let at = 0; at < layer.length; at++) {
      const vertex = layer[at];
      if (!vertex.entered) continue;
      sweepThrough(vertex, vertex.entered, frame, forwards);
      isStale = true;
    }
    if (isStale) renumber(layer);
  }
}

/** The best order met so far: that of the layers, and of the containers' ports. */
class BestOrder {
  crossings = Infinity;
  private readonly components: readonly Component[];
  private readonly lists: unknown[][] = [];
  /** The lists' items, end to end. */
  private readonly items: unknown[] = [];

  constructor(components: readonly Component[]) {
    this.components = components;
    for (const { layers } of components) {
      for (const layer of layers) {
        this.lists.push(layer);
        for (const { inner, ins, outs } of layer) if (inner) this.lists.push(ins, outs);
      }
    }
  }

  /** Keeps the present order if it is better, and says whether it was. */
  offer(): boolean {
    const crossings = countCrossings(this.components, this.crossings);
    if (crossings >= this.crossings) return false;
    this.crossings = crossings;
    let next = 0;
    for (const list of this.lists) for (let at = 0; at < list.length; at++) this.items[next++] = list[at];
    return true;
  }

  /** The lists have to be as long as they were. */
  restore(): void {
    let next = 0;
    for (const list of this.lists) for (let at = 0; at < list.length; at++) list[at] = this.items[next++];
    for (const { layers } of this.components) layers.forEach(renumber);
  }
}

/** Each vertex draws its own lot, so that one more vertex leaves the others in the same order. */
function scramble(layers: readonly Vertex[][], seed: number): void {
  const lotOf = ({ key, side }: Vertex): number => side + seededRandom(seed + 1e4 * key)() / 2;
  for (const layer of layers) if (layer.length > 1) sortSome(layer, lotOf);
}

/** Sweeps to and fro for as long as that gains, and leaves the best order that it met. `components` begins with the outermost. */
function sweepToRest(components: readonly Component[], forwards: boolean): void {
  const best = new BestOrder(components);
  for (let idle = 0; best.crossings > 0 && idle < 2; idle++, forwards = !forwards) {
    sweep(components[0], forwards);
    for (const component of components) pushCrossings(component, !forwards);
    components.forEach(transpose);
    if (best.offer()) idle = -1;
  }
  best.restore();
}

/** Returns the crossings that are left. */
export function orderAfresh({ components, layers, vertices }: Tangle, seed: number): number {
  // A chain, or a lone box, has only one order.
  if (components.length === 1 && layers.every((layer) => layer.length === 1 && layer[0].outs.length < 2)) {
    layers.forEach(renumber);
    return 0;
  }
  const hanging = hangingIn(components);
  const attempts = Math.min(ATTEMPTS.most, ATTEMPTS.budget / (vertices.length - hanging.length));
  const best = new BestOrder(components);
  // The first attempt starts from the order written, and wins every tie. The last ones let the hanging trees have their say.
  for (let attempt = 0; best.crossings > 0 && attempt < attempts; attempt++) {
    const detached = attempt < ATTEMPTS.detached * attempts ? hanging : [];
    detach(detached);
    if (attempt > 0) scramble(layers, ATTEMPTS.most * seed + attempt);
    layers.forEach(renumber);
    sweepToRest(components, attempt % 2 === 0);
    for (const each of detached) {
      attach(each);
      renumber(each.layer);
      placePorts(each.vertex.ins[0].opposite.vertex);
    }
    if (detached.length > 0) components.forEach(transpose);
    best.offer();
  }
  best.restore();
  return best.crossings;
}

/** Goes on from the order that the layers have, which wins every tie. Returns the crossings that are left. */
export function orderOnwards({ components, layers }: Tangle, seed: number): number {
  layers.forEach(renumber);
  for (const { layers: own, frame } of components.toReversed()) {
    for (const layer of own) {
      for (const vertex of layer) {
        if (!vertex.entered) continue;
        sortSome(vertex.ins, byOpposite);
        sortSome(vertex.outs, byOpposite);
        followGates(vertex, frame);
        placePorts(vertex);
      }
    }
  }
  components.forEach(transpose);
  const best = new BestOrder(components);
  best.offer();
  for (let attempt = 0; best.crossings > 0 && attempt < FURTHER_ATTEMPTS.most; attempt++) {
    if (attempt >= FURTHER_ATTEMPTS.kept) scramble(layers, FURTHER_ATTEMPTS.most * seed + attempt);
    layers.forEach(renumber);
    sweepToRest(components, attempt % 2 === 0);
    best.offer();
  }
  best.restore();
  return best.crossings;
}
