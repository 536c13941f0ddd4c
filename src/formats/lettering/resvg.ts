import { unpackWasm } from '../../mesh-files/decoders/unpack';
import { once } from '../../text/memoize';

/** What draws an SVG without a browser. */
export const loadResvg = once(async () => {
  const { initWasm, packedWasm, Resvg } = await import('../../generated/wasm/resvg');
  // The module is shared by the ES and the CommonJS build, and the other may have started it.
  await initWasm(unpackWasm(packedWasm)).catch((error: Error) => {
    if (!error.message.startsWith('Already initialized')) throw error;
  });
  return Resvg;
});
