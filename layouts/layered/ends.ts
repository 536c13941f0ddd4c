// The last stretch of a line, from its port to the surface of its box.
import { atDepth } from '../../src/geometry/lens';
import { exitPoint, faceOf, gauge, type PlacedSolid } from '../../src/geometry/placed-solid';
import { addScaled, clamp, divide, dot, scale, subtract, type Vec3 } from '../../src/geometry/vector';
import { HEAD_ROOM } from '../spacing';
import type { Box } from '../types';
import { dockOf, type Cell } from './cells';
import { bearingOf } from './ties';
import type { Frame, Port } from './types';

/** How far a line runs straight out of a face that it is tied to. */
const STUB = 0.3;

/** Where a line along `outwards` through `through` meets the solid. If it would miss, it turns in at the solid's box. */
export function meet(solid: PlacedSolid, through: Vec3, outwards: Vec3): Vec3[] {
  const { shape, center, size } = solid;
  if (gauge(shape, divide(subtract(through, center), size)) < 0.99)
    return [exitPoint(solid, through, outwards)];
  const rim = addScaled(through, outwards, Math.abs(dot(size, outwards)) / 2);
  return [rim, exitPoint(solid, center, subtract(rim, center))];
}

/** The points from outside the box to the anchor. */
export function approach(port: Port, cell: Cell, box: Box, center: Vec3, frame: Frame): Vec3[] {
  const { size, body, span } = cell;
  const { offset, exit, isTurned } = dockOf(cell, port);
  const solid = { shape: box.shape, center, size };
  if (exit !== undefined)
    return meet(solid, addScaled(center, frame.along, exit), scale(frame.across, port.opposite.vertex.side));
  const outwards = scale(frame.along, port === port.hop.upper ? 1 : -1);
  const through = addScaled(center, frame.across, offset);
  if (isTurned) return [through, ...meet(solid, center, scale(frame.across, Math.sign(offset)))];
  const outside = addScaled(through, outwards, body.along / 2 + HEAD_ROOM + STUB / 2);
  if (port.face < 0) {
    const fits =
      Math.abs(offset) <= span + 1e-9 ||
      ((port.vertex.inner ?? port.field) && Math.abs(offset) < body.across / 2);
    // More lines than its side has room for fan in towards its centre.
    return fits
      ? meet(solid, through, outwards)
      : [outside, exitPoint(solid, center, subtract(outside, center))];
  }

  const { center: anchor, normal } = faceOf(solid, port.face);
  const stub = addScaled(anchor, normal, STUB);
  const levelWith = (point: Vec3): Vec3 => ({
    ...addScaled(through, frame.along, dot(subtract(point, through), frame.along)),
    z: point.z,
  });
  switch (bearingOf(port, box, size, frame)) {
    case 'near':
      return [outside, stub, anchor];
    case 'depth':
      return [
        outside,
        atDepth(outside, center.z + Math.sign(normal.z) * (size.z / 2 + STUB / 2)),
        stub,
        anchor,
      ];
    case 'far': {
      const beyond = addScaled(through, outwards, -body.along / 2 - HEAD_ROOM);
      return [
        beyond,
        addScaled(beyond, frame.across, dot(subtract(stub, beyond), frame.across)),
        stub,
        anchor,
      ];
    }
    default:
      return [outside, levelWith(stub), stub, anchor];
  }
}

/** Half the height of a loop: this share of its box's side, within bounds that keep it round. At a tip it is the least. */
const LOOP = { share: 0.3, least: 0.22, most: 0.6 };

/** From a box's side, round and back to it. */
export function loopOf({ size, body, loop = 0 }: Cell, box: Box, center: Vec3, frame: Frame): Vec3[] {
  const [out, back] = [1, -1].map((way) => {
    const through = addScaled(
      center,
      frame.along,
      way * clamp(box.block?.stretches ? LOOP.share * body.along : 0, LOOP.least, LOOP.most),
    );
    return [
      addScaled(through, frame.across, loop),
      ...meet({ shape: box.shape, center, size }, through, scale(frame.across, Math.sign(loop))),
    ];
  });
  return [...out.reverse(), ...back];
}
