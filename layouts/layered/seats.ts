// Once the layers are ordered, each port gets its seat at its vertex.
import { dot } from '../../src/geometry/vector';
import type { Box } from '../types';
import { straightenFlatEdges } from './flat-edges';
import { byOpposite, renumber } from './places';
import { byField, sortSome } from './sort';
import type { Tangle } from './tangles';
import type { Component, Frame, Port } from './types';

/** Free ports take the order of what they lead to. Parallel hops have the same order at both ends. */
function seatPorts(ports: Port[], areFree: boolean): void {
  if (areFree && ports.length > 1) {
    sortSome(ports, byOpposite);
    sortSome(ports, byField);
  }
  for (let at = 0; at < ports.length; at++) ports[at].seat = at;
}

/** Lines from one member to a side wall may leave in any order, so they take the one that they have outside. */
function matchSideGates({ layers, frame }: Component, outer: Frame): void {
  const way = dot(frame.along, outer.across);
  if (way === 0) return;
  for (const layer of layers) {
    for (const wall of [-1, 1])
      sortSome(layer, ({ side, gate }) => (side === wall ? -side * way * gate!.port!.seat : NaN));
    renumber(layer);
  }
}

export function seatAll({ components }: Tangle, boxes: readonly Box[]): void {
  for (const component of components) straightenFlatEdges(component, boxes);
  for (const { layers, frame } of components) {
    for (const layer of layers) {
      for (const { entered, ins, outs } of layer) {
        seatPorts(ins, !entered);
        seatPorts(outs, !entered);
        if (entered) matchSideGates(entered, frame);
      }
    }
  }
}
