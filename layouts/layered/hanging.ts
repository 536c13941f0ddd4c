// Trees that hang down from the rest are left out while it is ordered, and then set in where they cross least.
// A new leaf therefore changes nothing about the order of what was there.
import { flattened } from '../../src/text/lists';
import type { Component, Port, Vertex } from './types';

export interface Hanging {
  vertex: Vertex;
  layer: Vertex[];
  /** The ports of the vertex that it hangs from, as they were written. */
  siblings: readonly Port[];
}

/** Each comes after the one that it hangs from. */
export function hangingIn(components: readonly Component[]): Hanging[] {
  const hanging = new Map<Vertex, Hanging>();
  for (const layer of flattened(components.map(({ layers }) => layers.toReversed()))) {
    for (const vertex of layer.toReversed()) {
      const { ins, outs, gate, entered } = vertex;
      const stem = ins.length === 1 ? ins[0].opposite.vertex : undefined;
      // The order of an entered container's ports, or of fields, is not its own to choose.
      if (
        !stem ||
        gate ||
        entered ||
        stem.entered ||
        stem.outs.some(({ field }) => field) ||
        outs.some(({ opposite }) => !hanging.has(opposite.vertex))
      )
        continue;
      hanging.set(vertex, { vertex, layer, siblings: [...stem.outs] });
    }
  }
  return [...hanging.values()].reverse();
}

export function detach(hanging: readonly Hanging[]): void {
  for (const { vertex, layer } of hanging) {
    const { outs } = vertex.ins[0].opposite.vertex;
    outs.splice(outs.indexOf(vertex.ins[0].opposite), 1);
    layer.splice(layer.indexOf(vertex), 1);
  }
}

/** Whether a link within the row joins the two. */
const areMates = (one?: Vertex, other?: Vertex): boolean =>
  !!one?.outs.some(
    ({ opposite: { vertex } }) =>
      vertex.kind === 'turn' && vertex.ins.some(({ opposite }) => opposite.vertex === other),
  );

/** Sets a vertex in where its hop crosses least, and else as near as it can to its place among its siblings. */
export function attach({ vertex, layer, siblings }: Hanging): void {
  const port = vertex.ins[0].opposite;
  let wanted = 0;
  for (let at = 0; siblings[at] !== port; at++)
    wanted = Math.max(wanted, layer.indexOf(siblings[at].opposite.vertex) + 1);
  while (wanted > 0 && areMates(layer[wanted - 1], layer[wanted])) wanted++;
  // Crossings are counted from those of the first place. A gate in a side wall stays outermost.
  let best = 0;
  for (let place = 0, least = Infinity, cost = 0; place <= layer.length; place++) {
    const next = place < layer.length ? layer[place] : undefined;
    const isInside = (next?.side ?? 0) >= 0 && (place === 0 || layer[place - 1].side <= 0);
    if (isInside && (cost < least || (cost === least && place <= wanted))) {
      best = place;
      least = cost;
    }
    if (next) for (const { opposite } of next.ins) cost += Math.sign(opposite.place - port.vertex.index);
  }
  layer.splice(best, 0, vertex);
  port.vertex.outs.push(port);
}
