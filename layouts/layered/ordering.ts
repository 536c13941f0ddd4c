// Crossing reduction by layer sweeps with barycentres (Sugiyama, Tagawa and Toda). A sweep that meets a container
// goes on inside it and comes out at the far wall, so crossings are cut across walls too, as in ELK Layered.
import { dot } from '../../src/geometry/vector';
import { seededRandom } from '../graph/random';
import { countCrossings, crossingsBetween } from './crossings';
import { attach, detach, hangingIn } from './hanging';
import type { Component, Frame, Level, Port, Vertex } from './types';

type Facing = 'ins' | 'outs';

/** Fresh starts, as long as crossings are left and the hops visited stay within the budget. `detached` is a share of them. */
const ATTEMPTS = { most: 24, budget: 6000, detached: 0.7 };

function placePorts(vertex: Vertex): void {
  const { index, entered, ins, outs } = vertex;
  const step = entered ? 1 / (ins.length + outs.length + 1) : 0;
  for (let at = 0; at < ins.length; at++) ins[at].place = index + at * step;
  for (let at = 0; at < outs.length; at++) outs[at].place = index + at * step;
}

function renumber(layer: readonly Vertex[]): void {
  layer.forEach((vertex, index) => {
    vertex.index = index;
    placePorts(vertex);
  });
}

/** Sorts the items that have a key among the places that they hold. The others stay where they are. */
function sortSome<Item>(items: Item[], keyOf: (item: Item) => number): void {
  const keyed = items
    .map((item, at) => ({ item, at, key: keyOf(item) }))
    .filter(({ key }) => !Number.isNaN(key));
  keyed.toSorted((a, b) => a.key - b.key).forEach(({ item }, index) => (items[keyed[index].at] = item));
}

function barycentre(ports: readonly Port[]): number {
  let sum = 0;
  for (const { opposite } of ports) sum += opposite.place;
  return sum / ports.length;
}

/** Where a gate is on its wall, in the order of the level around the container. */
function gateOrder({ gate }: Port, inner: Frame, outer: Frame): number {
  if (!gate) return NaN;
  const { side, layer, index, ins } = gate.vertex!;
  // In a side wall, the line from the outermost member comes out first.
  return side === 0 ? index : dot(inner.along, outer.across) * (layer - side * 1e-3 * ins[0].opposite.place);
}

/** Hands the order of the lines that enter a container to its members, and takes theirs for the lines that leave. */
function sweepThrough(vertex: Vertex, component: Component, frame: Frame, facing: Facing): void {
  const inner = vertex.inner!.frame;
  const way = dot(inner.along, frame.along);
  const forwards = (facing === 'ins') === way >= 0;
  vertex[facing].sort((a, b) => a.opposite.place - b.opposite.place);
  placePorts(vertex);
  if (way !== 0) {
    const wall = component.layers.at(forwards ? 0 : -1)!;
    sortSome(wall, ({ gate, side }) => (side === 0 ? (gate?.port?.place ?? NaN) : NaN));
    renumber(wall);
  }
  sweep(component, inner, forwards);
  for (const ports of [vertex.ins, vertex.outs]) sortSome(ports, (port) => gateOrder(port, inner, frame));
}

/** It recurses into containers, of which a diagram that is drawn whole has few. */
function sweep({ layers }: Component, frame: Frame, forwards: boolean): void {
  const facing = forwards ? 'ins' : 'outs';
  for (const layer of forwards ? layers : layers.toReversed()) {
    if (layer.length > 1) sortSome(layer, (vertex) => barycentre(vertex[facing]) + 1e6 * vertex.side);
    for (const vertex of layer) {
      if (vertex.entered) sweepThrough(vertex, vertex.entered, frame, facing);
    }
    renumber(layer);
  }
}

/** Swaps neighbours for as long as that removes crossings. Gates stay, since two levels share their order. */
function transpose({ layers }: Component): void {
  const cost = (one: Vertex, other: Vertex): number =>
    crossingsBetween(one.ins, other.ins) + crossingsBetween(one.outs, other.outs);
  for (let gained = true; gained;) {
    gained = false;
    for (const layer of layers) {
      for (let index = 1; index < layer.length; index++) {
        const [one, other] = [layer[index - 1], layer[index]];
        if (one.gate || other.gate || cost(other, one) >= cost(one, other)) continue;
        [layer[index - 1], layer[index], other.index, one.index] = [other, one, index - 1, index];
        placePorts(one);
        placePorts(other);
        gained = true;
      }
    }
  }
}

/** Returns the function that brings the present order back. */
function remember(components: readonly Component[]): () => void {
  const layers: Vertex[][] = [];
  for (const component of components) layers.push(...component.layers);
  const lists: unknown[][] = [...layers];
  for (const layer of layers) for (const { inner, ins, outs } of layer) if (inner) lists.push(ins, outs);
  const copies = lists.map((list) => [...list]);
  return () => {
    lists.forEach((list, index) => list.splice(0, list.length, ...copies[index]));
    layers.forEach(renumber);
  };
}

/** Each vertex draws its own lot, so that one more vertex leaves the others in the same order. */
function scramble(components: readonly Component[], seed: number): void {
  for (const layer of components.flatMap(({ layers }) => layers)) {
    sortSome(layer, ({ key, side }) => side + seededRandom(seed + 1e4 * key)() / 2);
    renumber(layer);
  }
}

/** Sweeps to and fro for as long as that gains, and leaves the best order that it met. `components` begins with the outermost. */
function sweepToRest(components: readonly Component[], frame: Frame, forwards: boolean): void {
  let [least, restore] = [Infinity, (): void => undefined];
  for (let idle = 0; least > 0 && idle < 2; idle++, forwards = !forwards) {
    sweep(components[0], frame, forwards);
    components.forEach(transpose);
    const crossings = countCrossings(components);
    if (crossings < least) [least, restore, idle] = [crossings, remember(components), -1];
  }
  restore();
}

/** Orders a component, and with it those that its links reach inside containers. */
function orderComponent(outermost: Component, frame: Frame, seed: number): void {
  const components = [outermost];
  for (const { layers } of components)
    components.push(...layers.flat().flatMap((vertex) => vertex.entered ?? []));
  const layers = components.flatMap((component) => component.layers);
  const hanging = hangingIn(components);
  const attempts = Math.min(ATTEMPTS.most, ATTEMPTS.budget / (layers.flat().length - hanging.length));
  let [least, restore] = [Infinity, (): void => undefined];
  // The first attempt starts from the order written, and wins every tie. The last ones let the hanging trees have their say.
  for (let attempt = 0; least > 0 && attempt < attempts; attempt++) {
    const detached = attempt < ATTEMPTS.detached * attempts ? hanging : [];
    detach(detached);
    if (attempt > 0) scramble(components, ATTEMPTS.most * seed + attempt);
    layers.forEach(renumber);
    sweepToRest(components, frame, attempt % 2 === 0);
    for (const each of detached) {
      attach(each);
      renumber(each.layer);
      placePorts(each.vertex.ins[0].opposite.vertex);
    }
    const crossings = countCrossings(components);
    if (crossings < least) [least, restore] = [crossings, remember(components)];
  }
  restore();
  layers.flat().forEach(orderPorts);
}

/** Free ports take the order of what they lead to. Parallel hops have the same order at both ends. */
function orderPorts(vertex: Vertex): void {
  if (vertex.entered) return;
  for (const ports of [vertex.ins, vertex.outs]) ports.sort((a, b) => a.opposite.place - b.opposite.place);
}

/** `levels` has each after the one that holds it. */
export function orderLevels(levels: Iterable<Level>, seed: number): void {
  const outermost: [Component, Frame][] = [];
  const entered = new Set<Component | undefined>();
  for (const { components, frame } of levels) {
    for (const component of components) {
      for (const vertex of component.layers.flat()) {
        const isEntered = [...vertex.ins, ...vertex.outs].some(({ gate }) => gate);
        if (isEntered)
          entered.add((vertex.entered = vertex.inner!.components.find(({ hasGates }) => hasGates)));
      }
      if (!entered.has(component)) outermost.push([component, frame]);
    }
  }
  for (const [component, frame] of outermost) orderComponent(component, frame, seed);
}
