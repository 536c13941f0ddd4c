// Where each vertex stands across its layer: the lines as straight and the drawing as narrow as the order allows.
import { clamp } from '../../src/geometry/vector';
import { DisjointSets } from '../graph/graph';
import { networkSimplex, type Constraint } from '../graph/network-simplex';
import type { Cell } from './cells';
import { separation, slotsOf, type Layer } from './rows';
import type { Port } from './types';

/** A hop whose two ends are both in this strip. */
export interface Wire {
  upper: Cell;
  lower: Cell;
  port: Port;
}

/**
 * What a unit of sideways travel costs. A line in a fork has to bend anyway, and one in a chain should not. A long line
 * between two forks bends at its start. `width` is the cost of a unit of the drawing's breadth.
 */
const WEIGHTS = { fork: 4, join: 5, chain: 16, width: 6 };

export const upperEnd = ({ upper, port }: Wire): number => upper.at.across + upper.offsets.get(port)!;
export const lowerEnd = ({ lower, port }: Wire): number =>
  lower.at.across + lower.offsets.get(port.opposite)!;

const isPassage = ({ vertex }: Cell): boolean => vertex.kind === 'dummy' || vertex.kind === 'gate';

/** Numbers the cells from 2. The dummies of a long line share a number, unless it crosses another such (Sander's linear segments). */
function variablesOf(cells: readonly Cell[], channels: readonly Wire[][]): Map<Cell, number> {
  const indices = new Map(cells.map((cell, index) => [cell, index]));
  const sets = new DisjointSets(cells.length);
  for (const wires of channels) {
    let last = -1;
    for (const { upper, lower } of wires) {
      if (!isPassage(upper) || !isPassage(lower) || lower.vertex.index < last) continue;
      last = lower.vertex.index;
      sets.join(indices.get(upper)!, indices.get(lower)!);
    }
  }
  const numbers = new Map(
    [...new Set(cells.map((_, index) => sets.find(index)))].map((set, number) => [set, number + 2]),
  );
  return new Map(cells.map((cell, index) => [cell, numbers.get(sets.find(index))!]));
}

/** Least length leaves a parent anywhere between its middle children. This moves it, with the chain above it, to the middle. */
function centre(
  variables: Map<Cell, number>,
  values: Float64Array,
  apart: readonly Constraint[],
  wires: readonly Wire[],
): void {
  const sets = new DisjointSets(values.length);
  const numberOf = (cell: Cell): number => variables.get(cell)!;
  const slant = ({ upper, lower, port }: Wire): number =>
    values[numberOf(lower)] +
    lower.offsets.get(port.opposite)! -
    values[numberOf(upper)] -
    upper.offsets.get(port)!;
  for (const wire of wires) {
    const isOnly = wire.upper.vertex.outs.length === 1 && wire.lower.vertex.ins.length === 1;
    if ((isOnly || wire.upper.vertex.gate || wire.lower.vertex.gate) && Math.abs(slant(wire)) < 1e-6)
      sets.join(numberOf(wire.upper), numberOf(wire.lower));
  }
  const chains = new Map<
    number,
    { outs: Wire[]; ins: Wire[]; before: Constraint[]; after: Constraint[]; numbers: number[] }
  >();
  for (let number = 0; number < values.length; number++) {
    if (sets.find(number) === number)
      chains.set(number, { outs: [], ins: [], before: [], after: [], numbers: [] });
    chains.get(sets.find(number))!.numbers.push(number);
  }
  for (const wire of wires) {
    const [upper, lower] = [sets.find(numberOf(wire.upper)), sets.find(numberOf(wire.lower))];
    if (upper === lower) continue;
    chains.get(upper)!.outs.push(wire);
    chains.get(lower)!.ins.push(wire);
  }
  for (const constraint of apart) {
    chains.get(sets.find(constraint.from))!.after.push(constraint);
    chains.get(sets.find(constraint.to))!.before.push(constraint);
  }
  const slack = ({ from, to, least }: Constraint): number => values[to] - values[from] - least;
  const forks = [...chains.values()]
    .filter(({ outs, ins }) => outs.length > 1 && outs.length >= ins.length)
    .reverse();
  const joins = [...chains.values()].filter(({ outs, ins }) => ins.length > 1 && ins.length > outs.length);
  for (const { outs, ins, before, after, numbers } of [...forks, ...joins]) {
    const pulls = (outs.length >= ins.length ? outs.map(slant) : ins.map((wire) => -slant(wire))).sort(
      (a, b) => a - b,
    );
    const others = outs.length >= ins.length ? ins : outs;
    if (others.length > 1 && others.some((wire) => Math.abs(slant(wire)) < 1e-6)) continue;
    const middle = (pulls[(pulls.length - 1) >> 1] + pulls[pulls.length >> 1]) / 2;
    const move = clamp(middle, -Math.min(...before.map(slack)), Math.min(...after.map(slack)));
    // Half a move would only add a bend.
    if (Math.abs(move - middle) < 1e-6) for (const number of numbers) values[number] += move;
  }
}

/** Sets each cell's place across, from 0 up, and returns the breadth of the whole. `channels` has the wires below each layer. */
export function placeAcross(layers: readonly Layer[], channels: readonly Wire[][], gap: number): number {
  const cells = layers.flatMap((layer) => layer.cells);
  const variables = variablesOf(cells, channels);
  const count = new Set(variables.values()).size + 2;
  // Variables 0 and 1 are the two sides of the drawing.
  const apart: Constraint[] = [];
  const keepApart = (from: number, to: number, least: number): number =>
    apart.push({ from, to, least, weight: 0 });
  for (const layer of layers) {
    for (let row = 0; row < layer.rows; row++) {
      let solid: Cell | undefined;
      slotsOf(layer, row).forEach((slot, index, slots) => {
        const [before, own] = [slots[index - 1], variables.get(slot.cell)!];
        // Solids keep a whole gap, whatever is between them.
        if (slot.cell.isSolid && !slot.isLine) {
          if (solid)
            keepApart(variables.get(solid)!, own, gap + (solid.body.across + slot.cell.body.across) / 2);
          solid = slot.cell;
        }
        if (before) keepApart(variables.get(before.cell)!, own, separation(before, slot, gap));
        else keepApart(0, own, slot.low);
        if (index === slots.length - 1) keepApart(own, 1, slot.high);
      });
    }
  }
  // Gansner and others' auxiliary graph: a variable below both ends of a wire makes it cost its sideways travel.
  const constraints = [...apart, { from: 0, to: 1, least: 0, weight: WEIGHTS.width }];
  const wires = channels.flat();
  let next = count;
  for (const { upper, lower, port } of wires) {
    if (variables.get(upper) === variables.get(lower)) continue;
    const weight =
      upper.vertex.outs.length > 1
        ? WEIGHTS.fork
        : lower.vertex.ins.length > 1
          ? WEIGHTS.join
          : WEIGHTS.chain;
    constraints.push(
      { from: next, to: variables.get(upper)!, least: -upper.offsets.get(port)!, weight },
      { from: next++, to: variables.get(lower)!, least: -lower.offsets.get(port.opposite)!, weight },
    );
  }
  const values = networkSimplex(next, constraints).slice(0, count);
  centre(variables, values, apart, wires);
  for (const cell of cells) cell.at.across = values[variables.get(cell)!];
  return values[1];
}
