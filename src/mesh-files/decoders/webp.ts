import { fail } from '../types';
import type { WebpJob } from './jobs';
import { QUIET, unpackWasm } from './unpack';

/** An answer is red, green, blue and alpha for each pixel. */
export async function start(): Promise<(job: WebpJob) => Uint8Array> {
  const { create, packedWasm } = await import('../../generated/wasm/webp');
  const webp = await create({ ...QUIET, wasmBinary: unpackWasm(packedWasm), locateFile: String });
  return ({ bytes }) => new Uint8Array((webp.decode(bytes) ?? fail('the WebP image is damaged')).data);
}
