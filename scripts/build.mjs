// Usage: node scripts/build.mjs [--quick]    --quick leaves out the types and CommonJS.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { build } from 'tsdown';
import './generate.mjs';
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
async function bundle({ transform, output, ...options }) {
  const results = await build({
    config: false,
    clean: false,
    logLevel: 'warn',
    target: 'node20',
    fixedExtension: false,
    plugins: [
      sharedModules(
        options.outDir ? '../browser' : './browser',
        !!options.outDir || options.format === 'cjs',
      ),
      ...(options.minify ? [] : [unindented]),
    ],
    // The types keep their comments, and those are what an editor shows.
    outputOptions: { comments: { legal: true, annotation: !options.minify, jsdoc: false }, ...output },
    deps: { onlyBundle: false, neverBundle: [/^node:/, 'react', ...builtinModules] },
    // Neutral for Node too: some dependencies' builds for Node read data files that a bundle lacks.
    platform: 'neutral',
    inputOptions: {
      platform: 'neutral',
      resolve: { mainFields: ['module', 'main'], alias: NODE_ONLY },
      checks: { pluginTimings: false },
      experimental: { attachDebugInfo: 'none' },
      transform,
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

await bundle({
  entry: {
    merfolk: 'src/cli/merfolk.ts',
    '3d-ast': 'src/cli/commands/3d-ast.ts',
    'build-worker': 'src/cli/build/worker.ts',
  },
  outDir: 'dist/bin',
  // Without comments and indents Node reads them in two thirds of the time. Top-level names stay, for stack traces.
  minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: true } },
  format: 'esm',
  dts: false,
  // Commander is CommonJS, and requires Node's own modules.
  banner:
    "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
});

if (!isQuick) {
  await bundle({
    entry,
    format: 'cjs',
    dts: true,
    // Its one use is createRequire, which takes a path as well.
    transform: { define: { 'import.meta.url': '__filename' } },
    // With symbols on, an object that Chevrotain assigns to gets a read-only tag.
    output: { generatedCode: { symbols: false } },
  });
}

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices());
