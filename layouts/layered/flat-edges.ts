// A flat edge joins two boxes of one layer. Between neighbours it runs straight, and any other turns in the next layer.
import { flattened } from '../../src/text/lists';
import type { Box } from '../types';
import { gainOfSwap } from './crossings';
import { renumber } from './places';
import type { Component, Port, Vertex } from './types';

const portsOf = ({ ins, outs }: Vertex): Port[] => [...ins, ...outs];

/** The source and the target, as long as the turn's ports are in the order in which they were made. */
const endsOf = ({ ins }: Vertex): Vertex[] => ins.map(({ opposite }) => opposite.vertex);

/** Its sides are free, and it is as high as its neighbours' middles. */
const isPlain = (vertex: Vertex, { block, name, standing }: Box): boolean =>
  !!block && !name && !standing && !vertex.inner && portsOf(vertex).every(({ face }) => face < 0);

/** So that flat edges run in reading order. A mirror image has the same crossings, unless ports have an order of their own. */
function mirrorIfBackwards({ layers }: Component, turns: readonly Vertex[]): void {
  const backwards = turns.map(endsOf).filter(([source, target]) => source.index > target.index);
  const isFree = (port: Port): boolean => !port.gate && !port.vertex.gate && !port.field && port.face < 0;
  if (2 * backwards.length <= turns.length || !layers.flat().flatMap(portsOf).every(isFree)) return;
  if (layers.flat().every(({ turn }) => !turn)) for (const layer of layers) layer.reverse();
}

export function straightenFlatEdges(component: Component, boxes: readonly Box[]): void {
  const { layers } = component;
  const isFlatEdge = (vertex: Vertex): boolean =>
    vertex.kind === 'turn' &&
    new Set(endsOf(vertex).filter((end) => end.kind === 'box' && isPlain(end, boxes[end.box]))).size === 2;
  const turns = flattened(layers).filter(isFlatEdge);
  if (turns.length === 0) return;
  mirrorIfBackwards(component, turns);
  layers.forEach(renumber);
  const mates = turns.flatMap(endsOf);
  const isOnlyPair = (end: Vertex): boolean => mates.indexOf(end) === mates.lastIndexOf(end);
  for (const turn of turns) {
    const [source, target] = endsOf(turn);
    const layer = layers[source.layer];
    const others = ({ outs }: Vertex): Port[] => outs.filter(({ opposite }) => opposite.vertex !== turn);
    const gain = gainOfSwap(target.ins, source.ins) + gainOfSwap(others(target), others(source));
    if (source.index === target.index + 1 && gain >= 0 && isOnlyPair(source) && isOnlyPair(target)) {
      layer.splice(target.index, 2, source, target);
      renumber(layer);
    }
    const [low, high] = source.index < target.index ? [source, target] : [target, source];
    if (high.index !== low.index + 1 || low.flat || high.loop || turn.ins[0].hop.guide) continue;
    [low.flat, turn.isStraight, component.isRigid] = [turn, true, true];
    for (const end of [low, high]) end.outs = others(end);
    layers[turn.layer].splice(layers[turn.layer].indexOf(turn), 1);
  }
  component.layers = layers.filter((layer) => layer.length > 0);
  component.layers.forEach(renumber);
}
