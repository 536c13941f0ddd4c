import { roundTo, type Vec3 } from '../../geometry/vector';
import type { Axes } from '../../scene/projection';

export const toArray = ({ x, y, z }: Vec3): number[] => [x, y, z].map((value) => roundTo(value, 1e4));

/** The quaternion that turns x, y and z to these axes, from its largest component (Shepperd's method). */
export function facing({ right, up, back }: Omit<Axes, 'shift'>, steps = 1e6): number[] {
  const [xy, xz, yz] = [right.y + up.x, right.z + back.x, up.z + back.y];
  const [xw, yw, zw] = [up.z - back.y, back.x - right.z, right.y - up.x];
  const rows = [
    [1 + right.x - up.y - back.z, xy, xz, xw],
    [xy, 1 - right.x + up.y - back.z, yz, yw],
    [xz, yz, 1 - right.x - up.y + back.z, zw],
    [xw, yw, zw, 1 + right.x + up.y + back.z],
  ];
  const diagonal = rows.map((row, index) => row[index]);
  const row = rows[diagonal.indexOf(Math.max(...diagonal))];
  return row.map((value) => roundTo(value / Math.hypot(...row), steps));
}
