import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { fail } from '../types';
import type { MeshoptJob } from './jobs';

/** The strides that each mode and each filter takes. The decoder trusts its caller with these. */
const STRIDES = new Map<string, (stride: number) => boolean>([
  ['ATTRIBUTES', (stride) => stride % 4 === 0 && stride <= 256],
  ['TRIANGLES', (stride) => stride === 2 || stride === 4],
  ['INDICES', (stride) => stride === 2 || stride === 4],
]);
const FILTER_STRIDES = new Map<string, (stride: number) => boolean>([
  ['NONE', () => true],
  ['OCTAHEDRAL', (stride) => stride === 4 || stride === 8],
  ['QUATERNION', (stride) => stride === 8],
  ['EXPONENTIAL', (stride) => stride % 4 === 0],
  ['COLOR', (stride) => stride === 4 || stride === 8],
]);

/** An answer is the bytes of the buffer view. */
export async function start(): Promise<(job: MeshoptJob) => Uint8Array> {
  await MeshoptDecoder.ready;
  return ({ bytes, count, byteStride, mode, filter = 'NONE' }) => {
    if (!STRIDES.get(mode)?.(byteStride) || !FILTER_STRIDES.get(filter)?.(byteStride))
      fail(`the mode ${mode} and the filter ${filter} do not go with a stride of ${byteStride}`);
    if (mode === 'TRIANGLES' && count % 3 !== 0) fail(`${count} indices do not make whole triangles`);
    const target = new Uint8Array(count * byteStride);
    MeshoptDecoder.decodeGltfBuffer(target, count, byteStride, bytes, mode, filter);
    return target;
  };
}
