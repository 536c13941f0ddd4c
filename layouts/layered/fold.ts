// A long drawing is cut into strips that stand side by side, as text is broken into lines.
import { flattened } from '../../src/text/lists';
import { BLOCK_GAP, HEAD_ROOM } from '../spacing';
import { dockOf, type Cell } from './cells';
import type { Layer } from './rows';
import { drawStrip, LANE_PITCH, type Strip } from './strip';
import type { Point, Vertex } from './types';

export interface Folded extends Strip {
  /** How many lines run back from one strip to the next, beside the first of each cut. */
  returns: number;
}

/**
 * Draws the layers in strips, of which all but the first begin at `folds`. The lines that a cut severs run back
 * between the two strips as a ribbon, which does not twist, so they cross no more than they did.
 */
export function drawFolded(
  layers: readonly Layer[],
  cellOf: ReadonlyMap<Vertex, Cell>,
  folds: readonly number[],
  gap: number,
  isRigid: boolean,
): Folded {
  const cuts = [0, ...folds];
  if (cuts.length === 1) {
    const { breadth, length, corners } = drawStrip(layers, cellOf, gap, isRigid);
    return { breadth, length, corners, returns: 0 };
  }
  const whole: Folded = { breadth: 0, length: 0, corners: new Map(), returns: 0 };
  const severedAt = (cut: number): Vertex['outs'] =>
    cut === 0
      ? []
      : flattened(layers[cut - 1].cells.map(({ vertex }) => vertex.outs)).filter(({ hop }) => !hop.guide);
  const top = HEAD_ROOM + LANE_PITCH * (Math.max(1, ...cuts.map((cut) => severedAt(cut).length)) - 1);
  let foot = 0;
  cuts.forEach((cut, index) => {
    const own = layers.slice(cut, cuts[index + 1]);
    const strip = drawStrip(own, cellOf, gap, isRigid);
    const severed = severedAt(cut);
    const margin =
      (own.some(({ cells }) => cells.some(({ isSolid }) => isSolid)) ? gap : BLOCK_GAP.along * gap) / 2;
    const ribbon = whole.breadth + margin;
    const left = index === 0 ? 0 : ribbon + (severed.length - 1) * LANE_PITCH + margin;
    const shift = (point: Point): void => {
      point.across += left;
      point.along += top;
    };
    for (const { cells } of own) for (const { at } of cells) shift(at);
    for (const points of strip.corners.values()) points.forEach(shift);
    const placeOf = (port: Vertex['outs'][number]): number =>
      cellOf.get(port.vertex)!.at.across + dockOf(cellOf.get(port.vertex)!, port).offset;
    severed
      .sort((a, b) => placeOf(b) - placeOf(a))
      .forEach((port, lane) => {
        const [below, beside] = [foot + HEAD_ROOM + lane * LANE_PITCH, ribbon + lane * LANE_PITCH];
        const above = top - HEAD_ROOM - (severed.length - 1 - lane) * LANE_PITCH;
        whole.corners.set(port.hop, [
          { across: placeOf(port), along: below },
          { across: beside, along: below },
          { across: beside, along: above },
          { across: placeOf(port.opposite), along: above },
        ]);
        whole.length = Math.max(whole.length, below);
      });
    strip.corners.forEach((corners, hop) => whole.corners.set(hop, corners));
    foot = top + strip.length;
    whole.breadth = left + strip.breadth;
    whole.length = Math.max(whole.length, foot);
    whole.returns += Math.max(0, severed.length - 1);
  });
  return whole;
}
