// Lines that are tied to a face of their box.
import { divide, dot, normalize, type Vec3 } from '../../src/geometry/vector';
import type { Box } from '../types';
import type { Cell, Dock } from './cells';
import type { Frame, Port } from './types';

/** How far beside a box a line runs: to a face on that side, and on its way round to the far face. */
const BESIDE = { side: 0.48, far: 0.75 };

/** Which way a face looks, for a line that comes to a port. */
export type Bearing = 'near' | 'far' | 'low' | 'high' | 'depth';

export function bearingOf(port: Port, { shape }: Box, size: Vec3, frame: Frame): Bearing {
  const normal = normalize(divide(shape.faces[port.face].normal, size));
  const [across, along] = [dot(normal, frame.across), dot(normal, frame.along)];
  if (Math.abs(normal.z) > Math.max(Math.abs(across), Math.abs(along))) return 'depth';
  if (Math.abs(across) > Math.abs(along)) return across < 0 ? 'low' : 'high';
  return along > 0 === (port === port.hop.upper) ? 'near' : 'far';
}

export interface Ties {
  bearings: readonly Bearing[];
  /** The side that is left for a name. */
  nameSide: 'low' | 'high';
}

const NO_TIES: Ties = { bearings: [], nameSide: 'high' };

const isTied = ({ port }: Dock): boolean => port.face >= 0;

/** Fixes the tied ports. Those for a side face or the far one are beside the box. */
export function placeTies(
  { vertex, size, body }: Cell,
  docks: readonly Dock[],
  box: Box,
  frame: Frame,
): Ties {
  if (!docks.some(isTied)) return NO_TIES;
  const tied = docks.filter(isTied);
  const ports = tied.map(({ port }) => port);
  const bearings = ports.map((port) => bearingOf(port, box, size, frame));
  const [isLowTied, isHighTied] = [bearings.includes('low'), bearings.includes('high')];
  // Lines to the far face go round where other tied lines are, or else on the side that they come from.
  const far = ports[bearings.indexOf('far')];
  const side = far && (far === far.hop.upper ? vertex.outs : vertex.ins);
  const isFarHigh = far !== undefined && !isLowTied && (isHighTied || 2 * side.indexOf(far) >= side.length);
  const half = body.across / 2;
  const beside: Partial<Record<Bearing, number>> = {
    low: -half - BESIDE.side,
    high: half + BESIDE.side,
    far: (isFarHigh ? 1 : -1) * (half + BESIDE.far),
  };
  tied.forEach((dock, index) => {
    dock.offset = beside[bearings[index]] ?? NaN;
    dock.isFixed = true;
  });
  return { bearings, nameSide: (isHighTied || isFarHigh) && !isLowTied ? 'low' : 'high' };
}
