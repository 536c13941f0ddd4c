// Writes src/generated/wasm/: for each WebAssembly library, one module that holds its script and its binary,
// and needs neither files nor the network.
import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateRawSync } from 'node:zlib';
import { bundleText } from './shared-modules.mjs';

const { resolve } = createRequire(import.meta.url);

const LIBRARIES = {
  draco: {
    script: "export { default as create } from 'draco3dgltf/draco_decoder_gltf_nodejs.js';",
    wasm: 'draco3dgltf/draco_decoder_gltf.wasm',
    // Without this, the script asks for Node's modules, to read a file that we hand it.
    define: { 'globalThis.process': 'undefined' },
    types: `export function create(options: object): Promise<
  import('draco3d').DecoderModule & { getPointer(object: unknown): number }
>;`,
  },
  webp: {
    script: "export { default as create } from '@jsquash/webp/codec/dec/webp_dec.js';",
    wasm: '@jsquash/webp/codec/dec/webp_dec.wasm',
    types:
      'export function create(options: object): Promise<{ decode(bytes: Uint8Array): ImageData | null }>;',
  },
  resvg: {
    script: "export { initWasm, Resvg } from '@resvg/resvg-wasm';",
    wasm: '@resvg/resvg-wasm/index_bg.wasm',
    types: "export { initWasm, Resvg } from '@resvg/resvg-wasm';",
  },
};

export async function embedWasm(write) {
  mkdirSync(new URL('../src/generated/wasm', import.meta.url), { recursive: true });
  for (const [name, { script, wasm, define, types }] of Object.entries(LIBRARIES)) {
    const code = await bundleText(script, {
      external: [/^(node:)?(fs|path)$/],
      // A site's bundler would go looking for the files that the scripts name by their own address.
      transform: { define: { 'import.meta.url': '"about:blank"', ...define } },
      output: { format: 'esm', comments: false },
    });
    const packed = deflateRawSync(readFileSync(resolve(wasm))).toString('base64');
    write(`wasm/${name}.js`, `${code}\nexport const packedWasm = '${packed}';\n`);
    write(`wasm/${name}.d.ts`, `${types}\n/** Deflated, in base64. */\nexport const packedWasm: string;\n`);
  }
}
