import type { Component, Level, Port, Vertex } from './types';

/** A component, and with it those that its links reach inside containers. They are ordered together. */
export interface Tangle {
  /** Each after the one that holds it. */
  components: Component[];
  layers: Vertex[][];
  vertices: Vertex[];
}

const hasGate = ({ gate }: Port): boolean => gate !== undefined;

function tangleOf(outermost: Component): Tangle {
  const tangle: Tangle = { components: [outermost], layers: [], vertices: [] };
  for (const component of tangle.components) {
    for (const layer of component.layers) {
      tangle.layers.push(layer);
      for (const vertex of layer) {
        tangle.vertices.push(vertex);
        if (!vertex.ins.some(hasGate) && !vertex.outs.some(hasGate)) continue;
        vertex.entered = vertex.inner!.components.find(({ hasGates }) => hasGates)!;
        tangle.components.push(vertex.entered);
      }
    }
  }
  return tangle;
}

/** `levels` has each after the one that holds it. */
export function tanglesOf(levels: Iterable<Level>): Tangle[] {
  const tangles: Tangle[] = [];
  const taken = new Set<Component>();
  for (const { components } of levels) {
    for (const component of components) {
      if (taken.has(component)) continue;
      const tangle = tangleOf(component);
      tangles.push(tangle);
      for (const each of tangle.components) taken.add(each);
    }
  }
  return tangles;
}
