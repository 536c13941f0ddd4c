import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'tsdown';
import { bundledLicences } from './scripts/licences.mjs';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// The export "./NAME" is built from src/NAME.ts.
const entry = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => typeof target === 'object')
    .map(([path]) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [name, `src/${name}.ts`]),
);

// Dependencies are bundled: loading Chevrotain's own hundreds of files takes 8 times as long.
const shared = {
  target: 'node20',
  fixedExtension: false,
  logLevel: 'warn',
  deps: { onlyBundle: false, neverBundle: [/^node:/] },
  plugins: [bundledLicences()],
};
const library = {
  ...shared,
  entry,
  platform: 'neutral',
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
};
const isQuick = process.argv.includes('--quick');

export default defineConfig([
  { ...library, format: 'esm', dts: !isQuick, copy: ['src/generated/*.schema.json'] },
  {
    ...shared,
    entry: { merfolk: 'src/cli/merfolk.ts', '3d-ast': 'src/compat/3d-ast.ts' },
    outDir: 'dist/bin',
    platform: 'node',
    // fontkit's build for Node reads data files that lie beside it; its other build holds them.
    alias: { fontkit: fileURLToPath(new URL('node_modules/fontkit/dist/browser/index.js', import.meta.url)) },
    format: 'esm',
    dts: false,
  },
  // With symbols on, the module object gets a read-only tag that Chevrotain then assigns to.
  ...(isQuick
    ? []
    : [{ ...library, format: 'cjs', dts: true, outputOptions: { generatedCode: { symbols: false } } }]),
]);
