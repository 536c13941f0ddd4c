// The faint grid that tells the reader where the ground is.
import { MODES } from '../../../layouts/modes';
import type { Vec3 } from '../../geometry/vector';
import type { Scene } from '../types';

export interface Grid {
  center: Vec3;
  /** In x and z, of the ellipse at which it has faded away. */
  radii: readonly [number, number];
  pitch: number;
}

/** Times half the diagram's sides. The corners of its box are at 1.41, and the grid should show past those. */
const REACH = 1.9;
/** Along the longer radius. More would be a grey wash in a big diagram, so there the lines stand further apart. */
const MOST_LINES = 32;

/** Floors hang in the air, and a flat drawing has no ground. */
export function gridOf({ mode, bounds, nodes }: Scene): Grid | undefined {
  if (!MODES[mode].isOnGround || mode === 'floors' || nodes.length === 0) return undefined;
  const { center, size, min } = bounds;
  const [x, z] = [size.x, size.z].map((side) => (REACH * side) / 2 + 2);
  const pitch = 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(x, z) / MOST_LINES)));
  return { center: { ...center, y: min.y }, radii: [x, z], pitch };
}
