// Usage: node scripts/build.mjs [--quick]    --quick leaves out the types and CommonJS.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { build } from 'tsdown';
import './generate.mjs';
import { bundleCommands } from './commands.mjs';
import { notePackages, notices } from './licences.mjs';
import { sharedModules } from './shared-modules.mjs';
import { unindented } from './unindented.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const isQuick = process.argv.includes('--quick');

// The export "./NAME" is built from src/NAME.ts.
const entry = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => typeof target === 'object')
    .map(([path]) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [name, `src/${name}.ts`]),
);

// These have no neutral build.
const NODE_ONLY = Object.fromEntries(
  ['vscode-languageserver/node', 'vscode-languageserver-protocol/node', 'vscode-jsonrpc/node'].map((name) => [
    name,
    createRequire(import.meta.url).resolve(name),
  ]),
);

// Dependencies are bundled, because loading their hundreds of files would be most of a small build's time.
async function bundle({ plugins = [], output, ...options }) {
  const isCommonJs = options.format === 'cjs';
  const results = await build({
    config: false,
    clean: false,
    logLevel: 'warn',
    target: 'node20',
    fixedExtension: false,
    plugins: [
      sharedModules(options.outDir ? '../browser' : './browser', isCommonJs),
      ...(options.minify ? [] : [unindented]),
      ...plugins,
    ],
    outputOptions: {
      // The types keep their comments, and those are what an editor shows.
      comments: { legal: true, annotation: !options.minify, jsdoc: false },
      // With symbols on, an object that Chevrotain assigns to gets a read-only tag.
      ...(isCommonJs && { generatedCode: { symbols: false } }),
      ...output,
    },
    deps: { onlyBundle: false, neverBundle: [/^node:/, 'react', ...builtinModules] },
    // Neutral for Node too: some dependencies' builds for Node read data files that a bundle lacks.
    platform: 'neutral',
    inputOptions: {
      platform: 'neutral',
      resolve: { mainFields: ['module', 'main'], alias: NODE_ONLY },
      // What is loaded late in the library may be in a command's first chunk.
      checks: { pluginTimings: false, ineffectiveDynamicImport: !options.outDir },
      experimental: { attachDebugInfo: 'none' },
      // Its one use is createRequire, which takes a path too. The path of dist/bin/ is outside the package.json in it.
      transform: isCommonJs
        ? { define: { 'import.meta.url': options.outDir ? '__dirname' : '__filename' } }
        : undefined,
    },
    ...options,
  });
  notePackages(results.flatMap(({ chunks }) => chunks.flatMap((chunk) => chunk.moduleIds ?? [])));
}

rmSync('dist', { recursive: true, force: true });

await bundle({
  entry: {
    ...entry,
    'decoder-thread': 'src/plugins/decoder-thread.ts',
    'webpack-loader': 'src/plugins/webpack-loader.ts',
  },
  format: 'esm',
  dts: !isQuick,
  copy: ['src/generated/*.{schema,tmLanguage}.json', 'src/generated/browser'],
});

await bundleCommands(bundle);

if (!isQuick) {
  await bundle({
    entry,
    format: 'cjs',
    dts: true,
  });
}

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices());
