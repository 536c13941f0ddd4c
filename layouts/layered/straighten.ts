import { HEAD_ROOM } from '../spacing';
import { PITCH, type Cell } from './cells';
import { lowerEnd, upperEnd, type Wire } from './coordinates';
import type { Layer } from './rows';
import type { Port } from './types';

/** Slides a port to `wanted` if that is on its side of the box, and those beside it can make way. */
function slide(
  { offsets, span, pitch, fixed, exits, turned }: Cell,
  side: readonly Port[],
  port: Port,
  wanted: number,
): boolean {
  if (fixed.has(port) || Math.abs(wanted) > span) return false;
  const ports = side.filter((other) => !other.hop.guide && !exits.has(other) && !turned.has(other));
  const moves = [[port, wanted] as const];
  const step = Math.sign(wanted - offsets.get(port)!);
  for (
    let at = ports.indexOf(port) + step, reached = wanted + step * pitch;
    ports[at];
    at += step, reached += step * pitch
  ) {
    if (step * offsets.get(ports[at])! >= step * reached - 1e-9) break;
    if (fixed.has(ports[at]) || Math.abs(reached) > span) return false;
    moves.push([ports[at], reached]);
  }
  const meetsGate = (offset: number): boolean =>
    ports.some((other) => other.gate && Math.abs(offsets.get(other)! - offset) < PITCH.least / 2);
  if (moves.some(([, offset]) => meetsGate(offset))) return false;
  for (const [moved, offset] of moves) offsets.set(moved, offset);
  return true;
}

/** How far from its centre a cell's line may run to one side, -1 or 1, before it comes too near the next cell. */
function roomBeside(cell: Cell, way: number, { cells }: Layer): number {
  const next = cells[cells.indexOf(cell) + way];
  if (!next) return Infinity;
  return way * (next.at.across - cell.at.across) - (way > 0 ? next.low : next.high) - cell.pitch;
}

/** Lets the outermost line of a fork leave a pointed or round box by its side, and turn once, if the room there is free. */
function turnInto(cell: Cell, side: readonly Port[], port: Port, wanted: number, layer: Layer): boolean {
  const way = Math.sign(wanted);
  if (layer.rows > 1 || side.length < 2 || port !== side.at(way < 0 ? 0 : -1) || !cell.tips.has(way))
    return false;
  // A line that arrives needs room for its head.
  const least = cell.body.across / 2 + (port === port.hop.upper ? HEAD_ROOM / 2 : HEAD_ROOM);
  if (way * wanted < least || way * wanted > roomBeside(cell, way, layer)) return false;
  cell.tips.delete(way);
  cell.turned.add(port);
  cell.offsets.set(port, wanted);
  cell[way > 0 ? 'high' : 'low'] = Math.max(way * wanted, cell[way > 0 ? 'high' : 'low']);
  // The one line that is left goes back to the middle.
  const rest = side.filter((other) => !cell.turned.has(other));
  if (rest.length === 1 && !cell.fixed.has(rest[0])) cell.offsets.set(rest[0], 0);
  return true;
}

/** Takes the bends out of lines whose ports can move to face each other. */
export function straighten(wires: readonly Wire[], above: Layer, below: Layer): void {
  const slantOf = (wire: Wire): number => lowerEnd(wire) - upperEnd(wire);
  for (const wire of wires) {
    const { upper, lower, port } = wire;
    if (port.hop.guide) continue;
    const isTurned =
      turnInto(upper, upper.vertex.outs, port, lowerEnd(wire) - upper.at.across, above) ||
      turnInto(lower, lower.vertex.ins, port.opposite, upperEnd(wire) - lower.at.across, below);
    if (!isTurned) continue;
    upper.fixed.add(port);
    lower.fixed.add(port.opposite);
  }
  for (const wire of wires.toSorted((a, b) => Math.abs(slantOf(a)) - Math.abs(slantOf(b)))) {
    const { upper, lower, port } = wire;
    if (port.hop.guide) continue;
    const slant = slantOf(wire);
    // A line that passes other rows on its way has only the room that was kept for it.
    const slideUpper = (): boolean =>
      above.rowOf.get(upper) === above.rows - 1 &&
      slide(upper, upper.vertex.outs, port, upper.offsets.get(port)! + slant);
    const slideLower = (): boolean =>
      below.rowOf.get(lower) === 0 &&
      slide(lower, lower.vertex.ins, port.opposite, lower.offsets.get(port.opposite)! - slant);
    // A lone line looks best in the middle of its side, so the busier end gives way first.
    const tries =
      upper.vertex.outs.length >= lower.vertex.ins.length
        ? [slideUpper, slideLower]
        : [slideLower, slideUpper];
    if (Math.abs(slant) > 1e-6 && !tries.some((attempt) => attempt())) continue;
    upper.fixed.add(port);
    lower.fixed.add(port.opposite);
  }
}

/** A turn widens until its two lines come straight down, as far as its neighbours allow. */
export function widenTurns(wires: readonly Wire[], layer: Layer): void {
  for (const wire of wires) {
    const { lower, port } = wire;
    if (lower.vertex.kind !== 'turn') continue;
    const [offset, wanted] = [lower.offsets.get(port.opposite)!, upperEnd(wire) - lower.at.across];
    const side = Math.sign(offset);
    if (side * wanted < side * offset || side * wanted > roomBeside(lower, side, layer)) continue;
    lower.offsets.set(port.opposite, wanted);
    lower[side > 0 ? 'high' : 'low'] = side * wanted;
  }
}
