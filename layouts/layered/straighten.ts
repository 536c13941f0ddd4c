import { HEAD_ROOM } from '../spacing';
import { PITCH, takeTip, type Cell, type Dock } from './cells';
import { lowerEnd, upperEnd, type Wire } from './coordinates';
import type { Layer } from './rows';
import { sortSome } from './sort';

/** Slides a port to `wanted` if that is on its side of the box, and those beside it can make way. */
function slide({ span, pitch }: Cell, side: readonly Dock[], dock: Dock, wanted: number): boolean {
  if (dock.isFixed || Math.abs(wanted) > span) return false;
  const docks = side.filter(({ port, exit, isTurned }) => !port.hop.guide && exit === undefined && !isTurned);
  const moves = [{ dock, offset: wanted }];
  const step = Math.sign(wanted - dock.offset);
  for (
    let at = docks.indexOf(dock) + step, reached = wanted + step * pitch;
    at >= 0 && at < docks.length;
    at += step, reached += step * pitch
  ) {
    if (step * docks[at].offset >= step * reached - 1e-9) break;
    if (docks[at].isFixed || Math.abs(reached) > span) return false;
    moves.push({ dock: docks[at], offset: reached });
  }
  const meetsGate = ({ offset }: { offset: number }): boolean =>
    docks.some((other) => other.port.gate && Math.abs(other.offset - offset) < PITCH.least / 2);
  if (moves.some(meetsGate)) return false;
  for (const move of moves) move.dock.offset = move.offset;
  return true;
}

/** How far from its centre a cell's line may run to one side, -1 or 1, before it comes too near the next cell. */
function roomBeside(cell: Cell, way: number, { cells }: Layer): number {
  const place = cells.indexOf(cell) + way;
  if (place < 0 || place === cells.length) return Infinity;
  const next = cells[place];
  return way * (next.at.across - cell.at.across) - (way > 0 ? next.low : next.high) - cell.pitch;
}

/** Lets the outermost line of a fork leave a pointed or round box by its side, and turn once, if the room there is free. */
function turnInto(cell: Cell, side: readonly Dock[], dock: Dock, wanted: number, layer: Layer): boolean {
  const way = Math.sign(wanted);
  if (layer.rows > 1 || side.length < 2 || !cell.tips.includes(way) || dock !== side.at(way < 0 ? 0 : -1))
    return false;
  // A line that arrives needs room for its head.
  const least = cell.body.across / 2 + (side === cell.outs ? HEAD_ROOM / 2 : HEAD_ROOM);
  if (way * wanted < least || way * wanted > roomBeside(cell, way, layer)) return false;
  takeTip(cell, way);
  dock.isTurned = true;
  dock.offset = wanted;
  cell[way > 0 ? 'high' : 'low'] = Math.max(way * wanted, cell[way > 0 ? 'high' : 'low']);
  // The one line that is left goes back to the middle.
  const rest = side.filter(({ isTurned }) => !isTurned);
  if (rest.length === 1 && !rest[0].isFixed) rest[0].offset = 0;
  return true;
}

const slantOf = (wire: Wire): number => lowerEnd(wire) - upperEnd(wire);

/** Takes the bends out of lines whose ports can move to face each other. */
export function straighten(wires: readonly Wire[], above: Layer, below: Layer): void {
  const drawn = wires.filter(({ from }) => !from.port.hop.guide);
  for (const wire of drawn) {
    const { upper, lower, from, to } = wire;
    const isTurned =
      turnInto(upper, upper.outs, from, lowerEnd(wire) - upper.at.across, above) ||
      turnInto(lower, lower.ins, to, upperEnd(wire) - lower.at.across, below);
    if (isTurned) from.isFixed = to.isFixed = true;
  }
  if (drawn.length > 1) sortSome(drawn, (wire) => Math.abs(slantOf(wire)));
  // A line that passes other rows on its way has only the room that was kept for it.
  const slideUpper = ({ upper, from }: Wire, slant: number): boolean =>
    upper.row === above.rows - 1 && slide(upper, upper.outs, from, from.offset + slant);
  const slideLower = ({ lower, to }: Wire, slant: number): boolean =>
    lower.row === 0 && slide(lower, lower.ins, to, to.offset - slant);
  for (const wire of drawn) {
    const slant = slantOf(wire);
    // A lone line looks best in the middle of its side, so the busier end gives way first.
    const isStraight =
      Math.abs(slant) <= 1e-6 ||
      (wire.upper.outs.length >= wire.lower.ins.length
        ? slideUpper(wire, slant) || slideLower(wire, slant)
        : slideLower(wire, slant) || slideUpper(wire, slant));
    if (isStraight) wire.from.isFixed = wire.to.isFixed = true;
  }
}

/** A turn widens until its two lines come straight down, as far as its neighbours allow. */
export function widenTurns(wires: readonly Wire[], layer: Layer): void {
  for (const wire of wires) {
    const { lower, to } = wire;
    if (lower.vertex.kind !== 'turn') continue;
    const wanted = upperEnd(wire) - lower.at.across;
    const side = Math.sign(to.offset);
    if (side * wanted < side * to.offset || side * wanted > roomBeside(lower, side, layer)) continue;
    to.offset = wanted;
    lower[side > 0 ? 'high' : 'low'] = side * wanted;
  }
}
