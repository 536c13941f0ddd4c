// Where each vertex stands across its layer: the lines as straight and the drawing as narrow as the order allows.
import { clamp } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { DisjointSets } from '../graph/graph';
import { networkSimplex, type Constraint } from '../graph/network-simplex';
import type { Cell, Dock } from './cells';
import { separation, slotsOf, type Layer, type Slot } from './rows';
import { sortSome } from './sort';

/** A hop whose two ends are both in this strip. */
export interface Wire {
  upper: Cell;
  lower: Cell;
  from: Dock;
  to: Dock;
}

/**
 * What a unit of sideways travel costs. A line in a fork has to bend anyway, and one in a chain should not. A long line
 * between two forks bends at its start. `width` is the cost of a unit of the drawing's breadth.
 */
const WEIGHTS = { fork: 4, join: 5, chain: 16, width: 6, plumb: 1e5 };

export const upperEnd = ({ upper, from }: Wire): number => upper.at.across + from.offset;
export const lowerEnd = ({ lower, to }: Wire): number => lower.at.across + to.offset;

const isPassage = ({ vertex }: Cell): boolean => vertex.kind === 'dummy' || vertex.kind === 'gate';

/**
 * Numbers the cells from 2, and returns the next number. The dummies of a long line share one, unless it crosses
 * another such (Sander's linear segments).
 */
function numberCells(layers: readonly Layer[], channels: readonly Wire[][]): number {
  let count = 2;
  layers.forEach(({ cells }, layer) => {
    let last = -1;
    for (const { upper, lower } of layer > 0 ? channels[layer - 1] : []) {
      if (!isPassage(upper) || !isPassage(lower) || lower.vertex.index < last) continue;
      last = lower.vertex.index;
      lower.variable = upper.variable;
    }
    for (const cell of cells) cell.variable ||= count++;
  });
  return count;
}

/** Variables that move together, since straight lines join them. */
interface Chain {
  variables: number[];
  outs: Wire[];
  ins: Wire[];
  before: Constraint[];
  after: Constraint[];
}

/** Least length leaves a parent anywhere between its middle children. This moves it, with the chain above it, to the middle. */
function centre(
  count: number,
  values: number[],
  apart: readonly Constraint[],
  wires: readonly Wire[],
  sets: DisjointSets,
): void {
  const slant = ({ upper, lower, from, to }: Wire): number =>
    values[lower.variable] + to.offset - values[upper.variable] - from.offset;
  const isStraight = (wire: Wire): boolean => Math.abs(slant(wire)) < 1e-6;
  for (const wire of wires) {
    const { upper, lower } = wire;
    const isOnly = upper.outs.length === 1 && lower.ins.length === 1;
    if ((isOnly || upper.vertex.gate || lower.vertex.gate) && isStraight(wire))
      sets.join(upper.variable, lower.variable);
  }
  // Only a chain with two wires at one end can move, and most have fewer.
  const leaders: number[] = [];
  const degrees: number[] = [];
  for (let variable = 0; variable < count; variable++) {
    leaders.push(sets.find(variable));
    degrees.push(0, 0);
  }
  const between = wires.filter(({ upper, lower }) => leaders[upper.variable] !== leaders[lower.variable]);
  for (const { upper, lower } of between) {
    degrees[2 * leaders[upper.variable]]++;
    degrees[2 * leaders[lower.variable] + 1]++;
  }
  const forks: Chain[] = [];
  const joins: Chain[] = [];
  const chainOf: (Chain | undefined)[] = [];
  for (let variable = 0; variable < count; variable++) {
    const outs = degrees[2 * variable];
    const ins = degrees[2 * variable + 1];
    let chain = leaders[variable] < variable ? chainOf[leaders[variable]] : undefined;
    if (outs > 1 || ins > 1)
      (outs >= ins ? forks : joins).push(
        (chain = { variables: [], outs: [], ins: [], before: [], after: [] }),
      );
    chain?.variables.push(variable);
    chainOf.push(chain);
  }
  for (const wire of between) {
    chainOf[wire.upper.variable]?.outs.push(wire);
    chainOf[wire.lower.variable]?.ins.push(wire);
  }
  for (const constraint of apart) {
    chainOf[constraint.from]?.after.push(constraint);
    chainOf[constraint.to]?.before.push(constraint);
  }
  const tighter = (room: number, { from, to, least }: Constraint): number =>
    Math.min(room, values[to] - values[from] - least);
  for (const { outs, ins, before, after, variables } of flattened([forks.reverse(), joins])) {
    const others = outs.length >= ins.length ? ins : outs;
    if (others.length > 1 && others.some(isStraight)) continue;
    const pulls = outs.length >= ins.length ? outs.map(slant) : ins.map((wire) => -slant(wire));
    sortSome(pulls, Number);
    const middle = (pulls[(pulls.length - 1) >> 1] + pulls[pulls.length >> 1]) / 2;
    const move = clamp(middle, -before.reduce(tighter, Infinity), after.reduce(tighter, Infinity));
    // Half a move would only add a bend.
    if (Math.abs(move - middle) < 1e-6) for (const variable of variables) values[variable] += move;
  }
}

/** What keeps the neighbours in each row apart. Variables 0 and 1 are the two sides of the drawing. */
function separationsOf(layers: readonly Layer[], gap: number): Constraint[] {
  const apart: Constraint[] = [];
  const keepApart = (from: number, to: number, least: number): number =>
    apart.push({ from, to, least, weight: 0 });
  for (const layer of layers) {
    for (let row = 0; row < layer.rows; row++) {
      let solid: Cell | undefined;
      let before: Slot | undefined;
      for (const slot of slotsOf(layer, row)) {
        const own = slot.cell.variable;
        // Solids keep a whole gap, whatever is between them.
        if (slot.cell.isSolid && !slot.isLine) {
          if (solid) keepApart(solid.variable, own, gap + (solid.body.across + slot.cell.body.across) / 2);
          solid = slot.cell;
        }
        if (before) keepApart(before.cell.variable, own, separation(before, slot, gap));
        else keepApart(0, own, slot.low);
        before = slot;
      }
      if (before) keepApart(before.cell.variable, 1, before.high);
    }
  }
  return apart;
}

/** Sets each cell's place across, from 0 up, and returns the breadth of the whole. `channels` has the wires below each layer. */
export function placeAcross(layers: readonly Layer[], channels: readonly Wire[][], gap: number): number {
  const count = numberCells(layers, channels);
  const apart = separationsOf(layers, gap);
  // Gansner and others' auxiliary graph: a variable below both ends of a wire makes it cost its sideways travel.
  const constraints = apart.slice();
  constraints.push({ from: 0, to: 1, least: 0, weight: WEIGHTS.width });
  const wires = flattened(channels);
  let next = count;
  for (const { upper, lower, from, to } of wires) {
    if (upper.variable === lower.variable) continue;
    const weight = upper.outs.length > 1 ? WEIGHTS.fork : lower.ins.length > 1 ? WEIGHTS.join : WEIGHTS.chain;
    constraints.push(
      { from: next, to: upper.variable, least: -from.offset, weight },
      { from: next++, to: lower.variable, least: -to.offset, weight },
    );
  }
  const plumbed = new DisjointSets(count);
  let isForked = wires.some(({ upper, lower }) => upper.outs.length > 1 || lower.ins.length > 1);
  for (const { cells } of layers) {
    for (const { variable, plumbs } of cells) {
      if (!plumbs) continue;
      isForked = true;
      for (const { other, apart: least } of plumbs) {
        plumbed.join(variable, other.variable);
        constraints.push(
          { from: next, to: variable, least: 0, weight: WEIGHTS.plumb },
          { from: next++, to: other.variable, least, weight: WEIGHTS.plumb },
        );
      }
    }
  }
  const values = networkSimplex(next, constraints);
  if (isForked) centre(count, values, apart, wires, plumbed);
  for (const { cells } of layers) for (const cell of cells) cell.at.across = values[cell.variable];
  return values[1];
}
