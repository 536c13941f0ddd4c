import { showValue } from '../../model/schema-error';
import { fail } from '../types';
import { formatCount } from './problems';

export interface Limits {
  /** The bytes of all the parts, unpacked. */
  unpackedBytes: number;
  /** The XML elements of a package, not counting vertices and triangles. */
  elements: number;
  /** The triangles, and the vertices: in the file, and in the build with every use of an object counted. */
  triangles: number;
  /** The resources in the file, and the uses of objects in the build. */
  instances: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  unpackedBytes: 512 * 1024 * 1024,
  elements: 5_000_000,
  triangles: 10_000_000,
  instances: 500_000,
};

/** The defaults, with a caller's own in their place. A wrong one throws, as it would turn its limit off. */
export function limitsWith(given: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [key, value] of Object.entries(given) as [keyof Limits, unknown][]) {
    if (!Object.hasOwn(limits, key))
      throw new TypeError(`Unknown limit "${key}": use ${Object.keys(limits).join(', ')}`);
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0))
      throw new TypeError(`The ${key} limit must be a number from 0 up, not ${showValue(value)}`);
    limits[key] = value;
  }
  return limits;
}

/** For the other formats, whose limits are always the defaults. `subject` starts the message. */
export function checkMeshSize(count: number, subject: string): void {
  const limit = DEFAULT_LIMITS.triangles;
  if (count > limit)
    fail(`${subject} has more triangles or vertices than the limit of ${formatCount(limit)}`);
}
