// The container and the binary data of glTF 2.0. glTF-Transform reads only asynchronously, which the
// markdown-it plugin cannot wait for, and it does not check that an accessor stays inside its buffer.
import type { GLTF } from '@gltf-transform/core';
import { messageOf } from '../../model/message-of';
import { fromBase64 } from '../../model/base64';
import { DEFAULT_LIMITS } from '../3mf/limits';
import type { MeshoptJob } from '../decoders/jobs';
import { runDecoder } from '../reading';
import { pathBeside } from '../../text/paths';
import { fail, type Reading } from '../types';
import { MAGIC } from './container';
import { readNumbers, widthOf, type Values } from './numbers';

export function itemOf<Item>(list: Item[] | undefined, index: number | undefined, name: string): Item {
  return (typeof index === 'number' && list?.[index]) || fail(`There is no ${name} ${index}`);
}

export const isGlb = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF';

const refuseVersion = (version: string | number): never =>
  fail(`Only version 2 of glTF is read, not version ${version}`);

function splitGlb(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= 8 && view.getUint32(4, true) !== 2) refuseVersion(view.getUint32(4, true));
  if (bytes.length < 20 || view.getUint32(8, true) > bytes.length) fail('The GLB file is truncated');
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= view.getUint32(8, true); at += 8 + view.getUint32(at, true)) {
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + 8, at + 8 + view.getUint32(at, true)));
  }
  return {
    text: chunks.get(MAGIC.json) ?? fail('The GLB file has no JSON chunk'),
    binary: chunks.get(MAGIC.binary),
  };
}

/** Where a buffer view's compressed bytes are, and how they unpack. */
export type Meshopt = Omit<MeshoptJob, 'decoder' | 'bytes'> & GLTF.IBufferView & { fallback?: boolean };

export const meshoptOf = ({ extensions }: GLTF.IProperty): Meshopt | undefined =>
  (extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression) as Meshopt | undefined;

/** Loads the files that the glTF file at `path` names. */
export const filesBeside = (path: string) =>
  function* (uri: string): Reading<Uint8Array> {
    return yield pathBeside(path, /%(?![\da-f]{2})/i.test(uri) ? uri : decodeURIComponent(uri));
  };

export class GltfData {
  readonly json: GLTF.IGLTF;
  /** Empty until `loadBuffers` has run. */
  readonly buffers: Uint8Array[] = [];
  private readonly loadFile: (uri: string) => Reading<Uint8Array>;
  private readonly binary?: Uint8Array;
  private readonly unpackedViews = new Map<number | undefined, Uint8Array>();

  constructor(bytes: Uint8Array, loadFile: GltfData['loadFile']) {
    const { text, binary } = isGlb(bytes) ? splitGlb(bytes) : { text: bytes };
    try {
      this.json = JSON.parse(new TextDecoder().decode(text).replace(/\0+$/, '')) as GLTF.IGLTF;
    } catch (error) {
      fail(`The JSON of the glTF file is malformed: ${messageOf(error)}`);
    }
    const version = (this.json as Partial<GLTF.IGLTF> | null)?.asset?.version;
    if (!version) fail('The file is JSON, but not glTF');
    if (!String(version).startsWith('2.')) refuseVersion(version);
    this.loadFile = loadFile;
    this.binary = binary;
  }

  *load(uri: string): Reading<Uint8Array> {
    return uri.startsWith('data:') ? fromBase64(uri.slice(uri.indexOf(',') + 1)) : yield* this.loadFile(uri);
  }

  *loadBuffers(): Reading<void> {
    for (const buffer of this.json.buffers ?? []) {
      const { uri } = buffer;
      try {
        // A fallback serves only readers that cannot decompress.
        if (meshoptOf(buffer)?.fallback) this.buffers.push(new Uint8Array());
        else this.buffers.push(uri === undefined ? (this.binary ?? new Uint8Array()) : yield* this.load(uri));
      } catch (error) {
        fail(`Its buffer ${uri?.slice(0, 200)} cannot be read: ${messageOf(error)}`);
      }
    }
    let unpacked = 0;
    for (const [index, view] of (this.json.bufferViews ?? []).entries()) {
      const packed = meshoptOf(view);
      if (!packed) continue;
      const { count, byteStride, mode, filter } = packed;
      if (![count, byteStride].every((value) => Number.isInteger(value) && value > 0))
        fail(`Buffer view ${index} may not have ${count} elements of ${byteStride} bytes`);
      if ((unpacked += count * byteStride) > DEFAULT_LIMITS.unpackedBytes)
        fail('The buffer views unpack to more than the limit of 512 MB');
      const job = { bytes: this.slice(packed, index), count, byteStride, mode, filter };
      const failure = `Buffer view ${index} cannot be decompressed`;
      this.unpackedViews.set(index, yield* runDecoder({ decoder: 'meshopt', ...job }, failure));
    }
  }

  view(index: number | undefined): Uint8Array {
    return (
      this.unpackedViews.get(index) ?? this.slice(itemOf(this.json.bufferViews, index, 'buffer view'), index)
    );
  }

  accessor(index: number): Values {
    const accessor = itemOf(this.json.accessors, index, 'accessor');
    const { count, sparse } = accessor;
    const width = widthOf(accessor, index);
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

  private slice({ buffer, byteOffset = 0, byteLength }: GLTF.IBufferView, index?: number): Uint8Array {
    const bytes = itemOf(this.buffers, buffer, 'buffer').subarray(byteOffset, byteOffset + byteLength);
    return bytes.length === byteLength ? bytes : fail(`Buffer view ${index} runs past the end of its buffer`);
  }

  private numbers(source: Omit<GLTF.IAccessor, 'type'>, width: number): Float64Array {
    const data = this.view(source.bufferView);
    return readNumbers(data, source, width, this.json.bufferViews![source.bufferView!].byteStride);
  }
}
