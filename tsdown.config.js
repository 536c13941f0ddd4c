import { readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { defineConfig } from 'tsdown';
import { bundledLicences } from './scripts/licences.mjs';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const isQuick = process.argv.includes('--quick');

// The export "./NAME" is built from src/NAME.ts.
const entry = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => typeof target === 'object')
    .map(([path]) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [name, `src/${name}.ts`]),
);

// Dependencies are bundled, because loading their hundreds of files would be most of a small build's time.
const shared = {
  target: 'node20',
  // Also for the commands: some dependencies' builds for Node read data files that a bundle lacks.
  platform: 'neutral',
  fixedExtension: false,
  deps: { onlyBundle: false, neverBundle: [/^node:/, ...builtinModules] },
  plugins: [bundledLicences()],
  inputOptions: { resolve: { mainFields: ['module', 'main'] }, checks: { pluginTimings: false } },
};

const modules = {
  ...shared,
  entry,
  format: 'esm',
  dts: !isQuick,
  copy: ['src/generated/*.schema.json', 'src/generated/browser'],
};

// With symbols on, an object that Chevrotain assigns to gets a read-only tag.
const commonJs = {
  ...shared,
  entry,
  format: 'cjs',
  dts: true,
  outputOptions: { generatedCode: { symbols: false } },
};

const commands = {
  ...shared,
  entry: { merfolk: 'src/cli/merfolk.ts', '3d-ast': 'src/compat/3d-ast.ts' },
  outDir: 'dist/bin',
  format: 'esm',
  dts: false,
  // Commander is CommonJS, and requires Node's own modules.
  banner:
    "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
};

export default defineConfig(isQuick ? [modules, commands] : [modules, commonJs, commands]);
