// Crossing reduction by layer sweeps with barycentres (Sugiyama, Tagawa and Toda). A sweep that meets a container
// goes on inside it and comes out at the far wall, so crossings are cut across walls too, as in ELK Layered.
import { dot } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { seededRandom } from '../graph/random';
import type { Box } from '../types';
import { keepTurns, takeTurns } from './aligned';
import { countCrossings, gainOfSwap } from './crossings';
import { straightenFlatEdges } from './flat-edges';
import { attach, detach, hangingIn } from './hanging';
import { byField, sortSome } from './sort';
import type { Component, Frame, Level, Port, Vertex } from './types';

/** Fresh starts, as long as crossings are left and the hops visited stay within the budget. `detached` is a share of them. */
const ATTEMPTS = { most: 24, budget: 6000, detached: 0.7 };

/** It grows with the field's order, and stays short of the next vertex. */
const shareOf = ({ field }: Port): number => (field ? field.order / (field.order + 4) : 0);

function placePorts(vertex: Vertex): void {
  const { index, entered, ins, outs } = vertex;
  const step = entered ? 1 / (ins.length + outs.length + 1) : 0;
  for (let at = 0; at < ins.length; at++) ins[at].place = index + at * step + shareOf(ins[at]);
  for (let at = 0; at < outs.length; at++) outs[at].place = index + at * step + shareOf(outs[at]);
}

function renumber(layer: Vertex[]): void {
  takeTurns(layer);
  for (let index = 0; index < layer.length; index++) {
    layer[index].index = index;
    placePorts(layer[index]);
  }
}

function barycentre(ports: readonly Port[]): number {
  let sum = 0;
  for (let at = 0; at < ports.length; at++) sum += ports[at].opposite.place;
  return sum / ports.length;
}

/** A gate in a side wall stays at its end of the layer. */
const byIns = ({ ins, side }: Vertex): number => barycentre(ins) + 1e6 * side;
const byOuts = ({ outs, side }: Vertex): number => barycentre(outs) + 1e6 * side;
const hasGate = ({ gate }: Port): boolean => gate !== undefined;
const byOpposite = ({ opposite }: Port): number => opposite.place;
const byPortOutside = ({ gate, side }: Vertex): number => (side === 0 ? (gate?.port?.place ?? NaN) : NaN);

/** Where a gate is on its wall, in the order of the level around the container. */
function gateOrder({ gate }: Port, inner: Frame, outer: Frame): number {
  if (!gate) return NaN;
  const { side, layer, index, ins } = gate.vertex!;
  // In a side wall, the line from the outermost member comes out first.
  return side === 0 ? index : dot(inner.along, outer.across) * (layer - side * 1e-3 * ins[0].opposite.place);
}

/** Hands the order of the lines that enter a container to its members, and takes theirs for the lines that leave. */
function sweepThrough(vertex: Vertex, component: Component, frame: Frame, byItsIns: boolean): void {
  const inner = vertex.inner!.frame;
  const way = dot(inner.along, frame.along);
  const forwards = byItsIns === way >= 0;
  sortSome(byItsIns ? vertex.ins : vertex.outs, byOpposite);
  placePorts(vertex);
  if (way !== 0) {
    const wall = component.layers[forwards ? 0 : component.layers.length - 1];
    if (sortSome(wall, byPortOutside)) renumber(wall);
  }
  sweep(component, inner, forwards);
  const byGate = (port: Port): number => gateOrder(port, inner, frame);
  sortSome(vertex.ins, byGate);
  sortSome(vertex.outs, byGate);
}

/** It recurses into containers, of which a diagram that is drawn whole has few. */
function sweep({ layers }: Component, frame: Frame, forwards: boolean): void {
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

/** Whether any two neighbours were swapped. Gates stay, since two levels share their order. */
function transposeLayer(layer: Vertex[]): boolean {
  let gained = false;
  for (let index = 1; index < layer.length; index++) {
    const one = layer[index - 1];
    const other = layer[index];
    if (one.gate || other.gate || gainOfSwap(one.ins, other.ins) + gainOfSwap(one.outs, other.outs) <= 0)
      continue;
    if (keepTurns(one, other)) continue;
    layer[(other.index = index - 1)] = other;
    layer[(one.index = index)] = one;
    placePorts(one);
    placePorts(other);
    gained = true;
  }
  return gained;
}

/** Swaps neighbours for as long as that removes crossings. A layer is tried again only after a swap in or beside it. */
function transpose({ layers }: Component): void {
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
function sweepToRest(components: readonly Component[], frame: Frame, forwards: boolean): void {
  const best = new BestOrder(components);
  for (let idle = 0; best.crossings > 0 && idle < 2; idle++, forwards = !forwards) {
    sweep(components[0], frame, forwards);
    components.forEach(transpose);
    if (best.offer()) idle = -1;
  }
  best.restore();
}

/** Orders a component, and with it those that its links reach inside containers. */
function orderComponent(outermost: Component, frame: Frame, boxes: readonly Box[], seed: number): void {
  const components = [outermost];
  const layers: Vertex[][] = [];
  const vertices: Vertex[] = [];
  for (const component of components) {
    for (const layer of component.layers) {
      layers.push(layer);
      for (const vertex of layer) {
        vertices.push(vertex);
        if (vertex.entered) components.push(vertex.entered);
      }
    }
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
    sweepToRest(components, frame, attempt % 2 === 0);
    for (const each of detached) {
      attach(each);
      renumber(each.layer);
      placePorts(each.vertex.ins[0].opposite.vertex);
    }
    best.offer();
  }
  best.restore();
  for (const component of components) straightenFlatEdges(component, boxes, renumber);
  for (const { entered, ins, outs } of vertices) {
    seatPorts(ins, !entered);
    seatPorts(outs, !entered);
  }
}

/** Free ports take the order of what they lead to. Parallel hops have the same order at both ends. */
function seatPorts(ports: Port[], areFree: boolean): void {
  if (areFree) sortSome(ports, byOpposite);
  if (areFree) sortSome(ports, byField);
  for (let at = 0; at < ports.length; at++) ports[at].seat = at;
}

/** `levels` has each after the one that holds it. */
export function orderLevels(levels: Iterable<Level>, boxes: readonly Box[], seed: number): void {
  const outermost: [Component, Frame][] = [];
  const entered = new Set<Component | undefined>();
  for (const { components, frame } of levels) {
    for (const component of components) {
      for (const vertex of flattened(component.layers)) {
        if (vertex.ins.some(hasGate) || vertex.outs.some(hasGate))
          entered.add((vertex.entered = vertex.inner!.components.find(({ hasGates }) => hasGates)));
      }
      if (!entered.has(component)) outermost.push([component, frame]);
    }
  }
  for (const [component, frame] of outermost) orderComponent(component, frame, boxes, seed);
}
