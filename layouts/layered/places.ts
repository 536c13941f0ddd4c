// The numbers by which the ports of a layer are compared.
import { dot } from '../../src/geometry/vector';
import { takeTurns } from './aligned';
import { sortSome } from './sort';
import type { Frame, Port, Vertex } from './types';

/** It grows with the field's order, and stays short of the next vertex. */
const shareOf = ({ field }: Port): number => (field ? field.order / (field.order + 4) : 0);

export function placePorts(vertex: Vertex): void {
  const { index, entered, ins, outs } = vertex;
  const step = entered ? 1 / (ins.length + outs.length + 1) : 0;
  for (let at = 0; at < ins.length; at++) ins[at].place = index + at * step + shareOf(ins[at]);
  for (let at = 0; at < outs.length; at++) outs[at].place = index + at * step + shareOf(outs[at]);
}

export function renumber(layer: Vertex[]): void {
  takeTurns(layer);
  for (let index = 0; index < layer.length; index++) {
    layer[index].index = index;
    placePorts(layer[index]);
  }
}

export const byOpposite = ({ opposite }: Port): number => opposite.place;

/** Where a gate is on its wall, in the order of the level around the container. */
function gateOrder({ gate }: Port, inner: Frame, outer: Frame): number {
  if (!gate) return NaN;
  const { side, layer, index, ins } = gate.vertex!;
  // In a side wall, the line from the outermost member comes out first.
  return side === 0 ? index : dot(inner.along, outer.across) * (layer - side * 1e-3 * ins[0].opposite.place);
}

/** Gives the lines that go on into a container the order of their gates. `frame` is that of the level around it. */
export function followGates({ inner, ins, outs }: Vertex, frame: Frame): void {
  const byGate = (port: Port): number => gateOrder(port, inner!.frame, frame);
  sortSome(ins, byGate);
  sortSome(outs, byGate);
}
