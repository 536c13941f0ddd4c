import type { GLTF } from '@gltf-transform/core';
import { fail } from '../types';

/** The numbers of an accessor, `width` to each element. */
export interface Values {
  numbers: Float64Array;
  width: number;
}

interface Component {
  bytes: number;
  full: number;
  read: (view: DataView, at: number) => number;
}

const WIDTHS = new Map([
  ['SCALAR', 1],
  ['VEC2', 2],
  ['VEC3', 3],
  ['VEC4', 4],
  ['MAT4', 16],
]);
const COMPONENTS = new Map<number, Component>([
  [5120, { bytes: 1, full: 127, read: (view, at) => view.getInt8(at) }],
  [5121, { bytes: 1, full: 255, read: (view, at) => view.getUint8(at) }],
  [5122, { bytes: 2, full: 32767, read: (view, at) => view.getInt16(at, true) }],
  [5123, { bytes: 2, full: 65535, read: (view, at) => view.getUint16(at, true) }],
  [5125, { bytes: 4, full: 1, read: (view, at) => view.getUint32(at, true) }],
  [5126, { bytes: 4, full: 1, read: (view, at) => view.getFloat32(at, true) }],
]);

export const componentBytes = (componentType: number): number => componentOf(componentType).bytes;

const componentOf = (componentType: number): Component =>
  COMPONENTS.get(componentType) ?? fail(`There is no component type ${componentType}`);

export const widthOf = ({ type }: GLTF.IAccessor, index: number): number =>
  WIDTHS.get(type) ?? fail(`Accessor ${index} may not have the type ${type}`);

/** The numbers that `source` describes, from the bytes of its view. */
export function readNumbers(
  data: Uint8Array,
  source: Omit<GLTF.IAccessor, 'type'>,
  width: number,
  byteStride = 0,
): Float64Array {
  const { bufferView, byteOffset = 0, componentType, count, normalized } = source;
  const { bytes, full, read } = componentOf(componentType);
  const stride = Math.max(byteStride, width * bytes);
  if (byteOffset + (count - 1) * stride + width * bytes > data.length)
    fail(`An accessor runs past the end of buffer view ${bufferView}`);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return new Float64Array(count * width).map((_, place) => {
    const value = read(view, byteOffset + Math.floor(place / width) * stride + (place % width) * bytes);
    return normalized ? Math.max(-1, value / full) : value;
  });
}
