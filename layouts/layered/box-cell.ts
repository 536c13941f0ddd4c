// The cell of a box: its size, its ports, and the room for its name and its loop.
import { clamp, dot, vec, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { grownTo, lotOf, nameOffsetOf, PORT_PITCH, type Side, type Standing } from '../ground/lots';
import { footprint, HEAD_ROOM, NAME_GAP } from '../spacing';
import type { Box, Extent } from '../types';
import { emptyCell, PITCH, takeTip, type Cell, type Dock } from './cells';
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

const isPlaced = ({ offset }: Dock): boolean => !Number.isNaN(offset);
const isDrawn = ({ port, exit }: Dock): boolean => !port.hop.guide && exit === undefined;
const isFixed = (dock: Dock): boolean => dock.isFixed;

/** Spreads the ports that have no offset yet between those that have. */
function spread(docks: readonly Dock[], { span, pitch }: Cell): void {
  if (!docks.some(({ port, isFixed }) => port.gate ?? (isFixed && port.field))) {
    const free = docks.some(isPlaced) ? docks.filter((dock) => !isPlaced(dock)) : docks;
    const step = clamp((2 * span) / free.length, pitch, Math.max(pitch, PITCH.most));
    return free.forEach((dock, index) => (dock.offset = step * (index - (free.length - 1) / 2)));
  }
  for (let start = 0, end = 0; end <= docks.length; end++) {
    if (end < docks.length && !isPlaced(docks[end])) continue;
    const to = docks.at(end)?.offset;
    const low = start > 0 ? docks[start - 1].offset : Math.min(-span, (to ?? 0) - pitch);
    const high = to ?? Math.max(span, low + pitch);
    for (let at = start; at < end; at++) {
      const wanted = low + ((high - low) * (at - start + 1)) / (end - start + 1);
      // Gates in a side wall stand as their lanes do, which need not be the order of the ports.
      const taken = docks.filter(isPlaced).map(({ offset }) => offset);
      const places = flattened([[wanted], ...taken.map((offset) => [offset - pitch, offset + pitch])]);
      const free = places.filter((place) =>
        taken.every((offset) => Math.abs(place - offset) > PITCH.least / 2),
      );
      docks[at].offset = free.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0];
    }
    start = end + 1;
  }
}

/** Places the ports at one end of a cell. */
function spreadSide(side: readonly Dock[], cell: Cell, isPointed: boolean): void {
  if (side.length === 0) return;
  const drawn = side.every(isDrawn) ? side : side.filter(isDrawn);
  spread(drawn, cell);
  // One line meets a round or pointed shape in the middle.
  if (drawn.length === 1 && isPointed) drawn[0].isFixed = true;
}

/** Between the ports of a block. */
const pitchOf = ({ endRoom, standing }: Box, frame: Frame): number =>
  Math.max(standing ? PORT_PITCH : PITCH.heads, endRoom ? inFrame(frame, endRoom).across : 0);

const meetsRows = ({ block, standing }: Box, frame: Frame): boolean =>
  !!block && !standing && isSideways(frame);

/** A block grows until its lines fit side by side. */
function grown(box: Box, { ins, outs }: Vertex, frame: Frame): Vec3 {
  const { size, block, standing } = box;
  if (!block?.stretches) return size;
  const countOf = (ports: readonly Port[]): number =>
    meetsRows(box, frame) ? ports.filter(({ field }) => field?.height === undefined).length : ports.length;
  const needed = ((Math.max(countOf(ins), countOf(outs)) - 1) * pitchOf(box, frame)) / block.portSpan;
  if (standing) {
    const [x, y] = grownTo(standing, needed, isSideways(frame) ? 'x' : 'y');
    return { ...size, x: Math.max(size.x, x), y: Math.max(size.y, y) };
  }
  return isSideways(frame)
    ? vec(size.x, Math.max(size.y, needed), size.z)
    : vec(Math.max(size.x, needed), size.y, size.z);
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
  takeTip(cell, way);
}

/** Keeps the way to the next box free, with room for two heads and the label. */
function addFlatEdge(cell: Cell, { label }: Vertex, { endRoom }: Box, frame: Frame): void {
  const { across, along } = label ? inFrame(frame, label) : { across: 0, along: 0 };
  cell.high += across + (label ? 1.5 : 1) * HEAD_ROOM + (endRoom ? 2 * inFrame(frame, endRoom).across : 0);
  cell.thickness = Math.max(cell.thickness, along);
  takeTip(cell, 1);
}

/** A line to a side wall leaves straight from that side of the box, if nothing stands between. */
function addExits(cell: Cell, box: Box, layer: readonly Vertex[], frame: Frame): void {
  const { vertex, body, ins, outs } = cell;
  const inside = layer.filter(({ side }) => side === 0);
  for (const side of [-1, 1]) {
    if (
      vertex !== inside.at(side < 0 ? 0 : -1) ||
      (side > 0 ? box.name && !vertex.inner : vertex.loop) ||
      (box.standing?.hull &&
        (vertex.loop || side === (isSideways(frame) ? -1 : 1) || box.standing.tied.length > 0)) ||
      ins.some(isFixed) ||
      outs.some(isFixed)
    )
      continue;
    const docks = outs.filter(({ port }) => port.opposite.vertex.side === side);
    const step = Math.min(
      PITCH.most,
      (body.along * (box.block?.portSpan ?? SOLID_SPAN)) / Math.max(1, docks.length - 0.5),
    );
    if (docks.length > 1 && step < PITCH.least) continue;
    docks.forEach((dock, index) => {
      dock.exit = -side * step * (index - (docks.length - 1) / 2);
      dock.offset = 0;
    });
  }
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

  const docks = flattened([cell.ins, cell.outs]);
  const { bearings, nameSide } = placeTies(cell, docks, box, frame);
  for (const dock of docks) {
    const { gate, hop, field } = dock.port;
    const row = meetsRows(box, frame) ? field?.height : undefined;
    if (!gate && !hop.guide && row === undefined) continue;
    dock.offset = gate
      ? dot(contents!.gates.get(gate)!, frame.across)
      : row === undefined
        ? 0
        : size.y / 2 - row;
    dock.isFixed = true;
  }
  if (vertex.outs.some(({ opposite }) => opposite.vertex.side)) addExits(cell, box, layer, frame);
  spreadSide(cell.ins, cell, isPointed);
  spreadSide(cell.outs, cell, isPointed);

  const fansIn = !contents && docks.some((dock) => !dock.isFixed && Math.abs(dock.offset) > cell.span + 1e-9);
  if (fansIn || bearings.some((bearing) => bearing !== 'low' && bearing !== 'high'))
    cell.thickness += 2 * HEAD_ROOM;
  if (box.endRoom) cell.thickness += 2 * Math.max(0, inFrame(frame, box.endRoom).along - HEAD_ROOM / 2);
  for (const { offset } of docks) {
    cell.low = Math.max(cell.low, -offset);
    cell.high = Math.max(cell.high, offset);
  }
  if (isPointed && docks.every(({ exit }) => exit === undefined) && bearings.length === 0 && !box.standing)
    cell.tips = box.name ? [-1] : [-1, 1];
  const freeSide = box.standing?.hull ? addLot(cell, box.standing, frame) : -1;
  if (vertex.flat) addFlatEdge(cell, vertex.flat, box, frame);
  if (vertex.index > 0 && layer[vertex.index - 1]?.flat) takeTip(cell, -1);
  if (vertex.loop) addLoop(cell, vertex.loop.label, frame, freeSide);
  if (box.name && !contents && !box.standing) addName(cell, box.name, nameSide, frame);
  return cell;
}
