// Usage: node scripts/build.mjs [--quick]    --quick leaves out the types and CommonJS.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { build } from 'tsdown';
import './generate.mjs';
import { notePackages, notices } from './licences.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const isQuick = process.argv.includes('--quick');

// The export "./NAME" is built from src/NAME.ts.
const entry = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => typeof target === 'object')
    .map(([path]) => (path === '.' ? 'index' : path.slice(2)))
    .map((name) => [name, `src/${name}.ts`]),
);

// Dependencies are bundled, because loading their hundreds of files would be most of a small build's time.
async function bundle({ transform, ...options }) {
  const results = await build({
    config: false,
    clean: false,
    logLevel: 'warn',
    target: 'node20',
    fixedExtension: false,
    deps: { onlyBundle: false, neverBundle: [/^node:/, ...builtinModules] },
    // Neutral for Node too: some dependencies' builds for Node read data files that a bundle lacks.
    platform: 'neutral',
    inputOptions: {
      platform: 'neutral',
      resolve: { mainFields: ['module', 'main'] },
      checks: { pluginTimings: false },
      transform,
    },
    ...options,
  });
  notePackages(results.flatMap(({ chunks }) => chunks.flatMap((chunk) => chunk.moduleIds ?? [])));
}

rmSync('dist', { recursive: true, force: true });

await bundle({
  entry,
  format: 'esm',
  dts: !isQuick,
  copy: ['src/generated/*.schema.json', 'src/generated/browser'],
});

await bundle({
  entry: { merfolk: 'src/cli/merfolk.ts', '3d-ast': 'src/compat/3d-ast.ts' },
  outDir: 'dist/bin',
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
    outputOptions: { generatedCode: { symbols: false } },
  });
}

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices());
