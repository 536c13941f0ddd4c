// The container and the binary data of glTF 2.0. glTF-Transform reads only asynchronously, which the
// markdown-it plugin cannot wait for, and it does not check that an accessor stays inside its buffer.
import type { GLTF } from '@gltf-transform/core';
import { messageOf } from '../../model/message-of';
import { fromBase64 } from '../base64';
import { DEFAULT_LIMITS } from '../3mf/limits';
import { pathBeside } from './reading';
import { MeshFileError, type Reading } from './types';

const CHUNK_TYPES = { json: 0x4e4f534a, binary: 0x004e4942 };
const WIDTHS = new Map([
  ['SCALAR', 1],
  ['VEC2', 2],
  ['VEC3', 3],
  ['VEC4', 4],
]);
const COMPONENTS = new Map<
  number,
  { bytes: number; full: number; read: (view: DataView, at: number) => number }
>([
  [5120, { bytes: 1, full: 127, read: (view, at) => view.getInt8(at) }],
  [5121, { bytes: 1, full: 255, read: (view, at) => view.getUint8(at) }],
  [5122, { bytes: 2, full: 32767, read: (view, at) => view.getInt16(at, true) }],
  [5123, { bytes: 2, full: 65535, read: (view, at) => view.getUint16(at, true) }],
  [5125, { bytes: 4, full: 1, read: (view, at) => view.getUint32(at, true) }],
  [5126, { bytes: 4, full: 1, read: (view, at) => view.getFloat32(at, true) }],
]);

export function fail(message: string): never {
  throw new MeshFileError(message);
}

export function itemOf<Item>(list: Item[] | undefined, index: number | undefined, name: string): Item {
  return (typeof index === 'number' && list?.[index]) || fail(`There is no ${name} ${index}`);
}

export const isGlb = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF';

function splitGlb(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 20 || view.getUint32(8, true) > bytes.length) fail('The GLB file is truncated');
  if (view.getUint32(4, true) !== 2) fail(`Only version 2 of glTF is read, not ${view.getUint32(4, true)}`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= view.getUint32(8, true); at += 8 + view.getUint32(at, true)) {
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + 8, at + 8 + view.getUint32(at, true)));
  }
  return {
    text: chunks.get(CHUNK_TYPES.json) ?? fail('The GLB file has no JSON chunk'),
    binary: chunks.get(CHUNK_TYPES.binary),
  };
}

/** The numbers of an accessor, `width` to each element. */
export interface Values {
  numbers: Float64Array;
  width: number;
}

export class GltfData {
  readonly json: GLTF.IGLTF;
  private readonly path: string;
  private readonly binary?: Uint8Array;
  private readonly buffers: Uint8Array[] = [];

  constructor(bytes: Uint8Array, path: string) {
    const { text, binary } = isGlb(bytes) ? splitGlb(bytes) : { text: bytes };
    try {
      this.json = JSON.parse(new TextDecoder().decode(text).replace(/\0+$/, '')) as GLTF.IGLTF;
    } catch (error) {
      fail(`The JSON of the glTF file is malformed: ${messageOf(error)}`);
    }
    const version = (this.json as Partial<GLTF.IGLTF> | null)?.asset?.version;
    if (!String(version).startsWith('2.'))
      fail(version ? `Only version 2 of glTF is read, not ${version}` : 'The file is JSON, but not glTF');
    this.path = path;
    this.binary = binary;
  }

  *load(uri: string): Reading<Uint8Array> {
    if (uri.startsWith('data:')) return fromBase64(uri.slice(uri.indexOf(',') + 1));
    return yield pathBeside(this.path, /%(?![\da-f]{2})/i.test(uri) ? uri : decodeURIComponent(uri));
  }

  *loadBuffers(): Reading<void> {
    for (const { uri } of this.json.buffers ?? []) {
      try {
        this.buffers.push(uri === undefined ? (this.binary ?? new Uint8Array()) : yield* this.load(uri));
      } catch (error) {
        fail(`Its buffer ${uri?.slice(0, 200)} cannot be read: ${messageOf(error)}`);
      }
    }
  }

  view(index: number | undefined): Uint8Array {
    const { buffer, byteOffset = 0, byteLength } = itemOf(this.json.bufferViews, index, 'buffer view');
    const bytes = itemOf(this.buffers, buffer, 'buffer').subarray(byteOffset, byteOffset + byteLength);
    return bytes.length === byteLength ? bytes : fail(`Buffer view ${index} runs past the end of its buffer`);
  }

  accessor(index: number): Values {
    const accessor = itemOf(this.json.accessors, index, 'accessor');
    const { count, sparse } = accessor;
    const width =
      WIDTHS.get(accessor.type) ?? fail(`Accessor ${index} may not have the type ${accessor.type}`);
    if (!(Number.isInteger(count) && count >= 0 && count * width <= 4 * DEFAULT_LIMITS.triangles))
      fail(`Accessor ${index} may not have ${count} elements`);
    const numbers =
      accessor.bufferView === undefined ? new Float64Array(count * width) : this.numbers(accessor, width);
    if (sparse) {
      const changes = this.numbers(
        { ...accessor, byteOffset: 0, ...sparse.values, count: sparse.count },
        width,
      );
      this.numbers({ ...sparse.indices, count: sparse.count }, 1).forEach((element, change) => {
        if (element >= count) fail(`A sparse index of accessor ${index} is out of range`);
        numbers.set(changes.subarray(change * width, (change + 1) * width), element * width);
      });
    }
    return { numbers, width };
  }

  private numbers(source: Omit<GLTF.IAccessor, 'type'>, width: number): Float64Array {
    const { bufferView, byteOffset = 0, componentType, count, normalized } = source;
    const { bytes, full, read } =
      COMPONENTS.get(componentType) ?? fail(`There is no component type ${componentType}`);
    const data = this.view(bufferView);
    const stride = Math.max(this.json.bufferViews?.[bufferView ?? 0].byteStride ?? 0, width * bytes);
    if (byteOffset + (count - 1) * stride + width * bytes > data.length)
      fail(`An accessor runs past the end of buffer view ${bufferView}`);
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    return new Float64Array(count * width).map((_, place) => {
      const value = read(view, byteOffset + Math.floor(place / width) * stride + (place % width) * bytes);
      return normalized ? Math.max(-1, value / full) : value;
    });
  }
}
