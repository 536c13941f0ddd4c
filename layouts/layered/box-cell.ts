// The cell of a box: its size, its ports, and the room for its name and its loop.
import { clamp, dot, type Vec3 } from '../../src/geometry/vector';
import { grownTo, lotOf, nameOffsetOf, PORT_PITCH, type Side, type Standing } from '../ground/lots';
import { footprint, HEAD_ROOM, NAME_GAP } from '../spacing';
import type { Box, Extent } from '../types';
import { emptyCell, PITCH, type Cell } from './cells';
import { inFrame, isSideways, toWorld } from './frame';
import { placeTies } from './ties';
import type { Frame, Gate, Port, Vertex } from './types';

/** A container whose members have been drawn. */
export interface Contents {
  size: Vec3;
  footprint: Extent;
  /** From its centre. */
  gates: ReadonlyMap<Gate, Vec3>;
}

/** The share of a solid's side that lines may meet. */
const SOLID_SPAN = 0.74;

/** Spreads the ports that have no offset yet between those that have. */
function spread(ports: readonly Port[], { offsets, span, pitch }: Cell): void {
  if (!ports.some(({ gate }) => gate)) {
    const free = ports.filter((port) => !offsets.has(port));
    const step = clamp((2 * span) / free.length, pitch, Math.max(pitch, PITCH.most));
    return free.forEach((port, index) => offsets.set(port, step * (index - (free.length - 1) / 2)));
  }
  for (let start = 0, end = 0; end <= ports.length; end++) {
    if (end < ports.length && !offsets.has(ports[end])) continue;
    const [from, to] = [offsets.get(ports[start - 1]), offsets.get(ports[end])];
    const low = from ?? Math.min(-span, (to ?? 0) - pitch);
    const high = to ?? Math.max(span, low + pitch);
    for (let at = start; at < end; at++) {
      const wanted = low + ((high - low) * (at - start + 1)) / (end - start + 1);
      // Gates in a side wall stand as their lanes do, which need not be the order of the ports.
      const taken = ports.flatMap((port) => offsets.get(port) ?? []);
      const places = [wanted, ...taken.flatMap((offset) => [offset - pitch, offset + pitch])];
      const free = places.filter((place) =>
        taken.every((offset) => Math.abs(place - offset) > PITCH.least / 2),
      );
      offsets.set(ports[at], free.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0]);
    }
    start = end + 1;
  }
}

/** Between the ports of a block. */
const pitchOf = ({ endRoom, standing }: Box, frame: Frame): number =>
  Math.max(standing ? PORT_PITCH : PITCH.heads, endRoom ? inFrame(frame, endRoom).across : 0);

/** A block grows until its lines fit side by side. */
function grown(box: Box, { ins, outs }: Vertex, frame: Frame): Vec3 {
  const { size, block, standing } = box;
  if (!block?.stretches) return size;
  const needed = ((Math.max(ins.length, outs.length) - 1) * pitchOf(box, frame)) / block.portSpan;
  if (standing) {
    const [x, y] = grownTo(standing, needed, isSideways(frame) ? 'x' : 'y');
    return { ...size, x: Math.max(size.x, x), y: Math.max(size.y, y) };
  }
  return isSideways(frame)
    ? { ...size, y: Math.max(size.y, needed) }
    : { ...size, x: Math.max(size.x, needed) };
}

/** Sets the name on a side that the flow does not use: the high one, unless lines are tied there and not opposite. */
function addName(cell: Cell, name: Extent, side: 'low' | 'high', frame: Frame): void {
  const { across, along } = inFrame(frame, name);
  cell.name = toWorld(frame, {
    across: (side === 'low' ? -1 : 1) * (cell[side] + NAME_GAP + across / 2),
    along: 0,
  });
  cell[side] += NAME_GAP + across;
  cell.thickness = Math.max(cell.thickness, along);
}

/** Keeps the ground free that an object and its name hide. Returns the side, -1 or 1, that the name leaves to lines. */
function addLot(cell: Cell, standing: Standing, frame: Frame): number {
  const sides: Side[] = isSideways(frame) ? ['back', 'front'] : ['left', 'right'];
  cell.name = nameOffsetOf(standing, cell.size, isSideways(frame) ? sides : sides.toReversed());
  const lot = lotOf(standing, cell.size, cell.name);
  const [low, high] = [lot[sides[0]], lot[sides[1]]];
  const [forwards, backwards] = isSideways(frame) ? [lot.right, lot.left] : [lot.back, lot.front];
  // What has been added for heads and texts comes on top of what is hidden.
  const added = cell.thickness - cell.body.along;
  cell.low = Math.max(cell.low, low);
  cell.high = Math.max(cell.high, high);
  cell.thickness = forwards + backwards + added;
  cell.lag = ((frame.along.x + frame.along.y) * (backwards - forwards)) / 2;
  return low > high ? 1 : -1;
}

/** `way` is the side that it is on: -1 or 1. */
function addLoop(cell: Cell, label: Extent | undefined, frame: Frame, way: number): void {
  const side = way < 0 ? 'low' : 'high';
  const { across, along } = label ? inFrame(frame, label) : { across: 0, along: 0 };
  cell.loop = way * (cell[side] + 1.2 * HEAD_ROOM);
  // The label stands against the loop, which is too small to carry it.
  cell[side] = (label ? across + NAME_GAP / 2 : 0) + way * cell.loop;
  cell.thickness = Math.max(cell.thickness, along + 2 * Math.abs(cell.lag));
  cell.tips.delete(way);
}

/** A line to a side wall leaves straight from that side of the box, if nothing stands between. */
function addExits(cell: Cell, box: Box, layer: readonly Vertex[], frame: Frame): void {
  const { vertex, body, exits, offsets } = cell;
  const inside = layer.filter(({ side }) => side === 0);
  for (const side of [-1, 1]) {
    if (
      vertex !== inside.at(side < 0 ? 0 : -1) ||
      (side > 0 ? box.name && !vertex.inner : vertex.loop) ||
      (box.standing?.hull &&
        (vertex.loop || side === (isSideways(frame) ? -1 : 1) || box.standing.tied.length > 0)) ||
      cell.fixed.size > 0
    )
      continue;
    const ports = vertex.outs.filter(({ opposite }) => opposite.vertex.side === side);
    const step = Math.min(
      PITCH.most,
      (body.along * (box.block?.portSpan ?? SOLID_SPAN)) / Math.max(1, ports.length - 0.5),
    );
    if (ports.length > 1 && step < PITCH.least) continue;
    ports.forEach((port, index) => exits.set(port, -side * step * (index - (ports.length - 1) / 2)));
  }
  for (const port of exits.keys()) offsets.set(port, 0);
}

/** `layer` is the one that the vertex is in. */
export function boxCell(
  vertex: Vertex,
  box: Box,
  layer: readonly Vertex[],
  frame: Frame,
  contents?: Contents,
): Cell {
  const size = contents?.size ?? grown(box, vertex, frame);
  const isPointed = !contents && !box.block?.stretches;
  const cell = emptyCell(vertex, inFrame(frame, contents?.footprint ?? footprint(box.shape, size)));
  cell.size = size;
  cell.body = inFrame(frame, { width: size.x, height: size.y });
  cell.span = (cell.body.across * (box.block?.portSpan ?? SOLID_SPAN)) / 2;
  cell.pitch = isPointed ? PITCH.least : pitchOf(box, frame);
  cell.isSolid = (box.standing?.isSolid ?? !box.block) && !contents;

  const ports = [...vertex.ins, ...vertex.outs];
  const { bearings, nameSide } = placeTies(cell, box, frame);
  for (const port of ports.filter(({ gate, hop }) => gate ?? hop.guide)) {
    cell.offsets.set(port, port.gate ? dot(contents!.gates.get(port.gate)!, frame.across) : 0);
    cell.fixed.add(port);
  }
  if (vertex.outs.some(({ opposite }) => opposite.vertex.side)) addExits(cell, box, layer, frame);
  for (const side of [vertex.ins, vertex.outs]) {
    const drawn = side.filter((port) => !port.hop.guide && !cell.exits.has(port));
    spread(drawn, cell);
    // One line meets a round or pointed shape in the middle.
    if (drawn.length === 1 && isPointed) cell.fixed.add(drawn[0]);
  }

  const fansIn =
    !contents &&
    ports.some((port) => !cell.fixed.has(port) && Math.abs(cell.offsets.get(port)!) > cell.span + 1e-9);
  if (fansIn || bearings.some((bearing) => bearing !== 'low' && bearing !== 'high'))
    cell.thickness += 2 * HEAD_ROOM;
  if (box.endRoom) cell.thickness += 2 * Math.max(0, inFrame(frame, box.endRoom).along - HEAD_ROOM / 2);
  cell.low = Math.max(cell.low, -Math.min(...cell.offsets.values()));
  cell.high = Math.max(cell.high, ...cell.offsets.values());
  if (isPointed && cell.exits.size === 0 && bearings.length === 0 && !box.standing)
    cell.tips = new Set(box.name ? [-1] : [-1, 1]);
  const freeSide = box.standing?.hull ? addLot(cell, box.standing, frame) : -1;
  if (vertex.loop) addLoop(cell, vertex.loop.label, frame, freeSide);
  if (box.name && !contents && !box.standing) addName(cell, box.name, nameSide, frame);
  return cell;
}
