// Writes the extension's dist/. `npm run build:vscode`, in the project's root, runs it and packs the result.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Rolldown } from 'tsdown';
import { tsImport } from 'tsx/esm/api';
import '../../scripts/generate.mjs';
import { notePackages, notices } from '../../scripts/licences.mjs';
import { onDemandKeys } from '../../scripts/shared-modules.mjs';

const here = (path) => join(import.meta.dirname, path);

const KEYS = onDemandKeys();

/** Without it, each bundle would hold all the icons and the typesetter. */
const sharedLibraries = {
  name: 'shared-libraries',
  resolveId: { filter: { id: /\/generated\/on-demand$/ }, handler: () => here('src/libraries.ts') },
};

async function bundle(source, file, platform, format) {
  const { output } = await Rolldown.build({
    input: here(`src/${source}.ts`),
    platform,
    plugins: [sharedLibraries],
    // No preview loads a model, so the readers of 3D files stay out.
    external: (id, importer) =>
      id === 'vscode' || (/node-models.attach/.test(importer ?? '') && /\/read(ing)?$/.test(id)),
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'es2022', define: { LIBRARY_KEYS: JSON.stringify(KEYS) } },
    // With symbols on, an object that Chevrotain assigns to gets a read-only tag.
    output: {
      file: here(`dist/${file}`),
      format,
      minify: true,
      codeSplitting: false,
      generatedCode: { symbols: false },
    },
  });
  notePackages(output[0].moduleIds);
}

rmSync(here('dist'), { recursive: true, force: true });
mkdirSync(here('dist/shared'), { recursive: true });
for (const name of Object.keys(KEYS))
  copyFileSync(here(`../../src/generated/browser/shared/${name}.js`), here(`dist/shared/${name}.js`));
await Promise.all([
  bundle('desktop', 'desktop.cjs', 'node', 'cjs'),
  bundle('desktop-server', 'desktop-server.cjs', 'node', 'cjs'),
  bundle('web', 'web.js', 'browser', 'cjs'),
  bundle('web-server', 'web-server.js', 'browser', 'iife'),
  bundle('webview/in-markdown', 'in-markdown.js', 'browser', 'iife'),
  bundle('webview/at-side', 'at-side.js', 'browser', 'iife'),
]);

const { fenceGrammar } = await tsImport('../../src/language/textmate.ts', import.meta.url);
writeFileSync(here('dist/fence.tmLanguage.json'), JSON.stringify(fenceGrammar));
for (const name of ['merfolk.tmLanguage.json', 'config.schema.json'])
  copyFileSync(here(`../../src/generated/${name}`), here(`dist/${name}`));
writeFileSync(here('dist/THIRD-PARTY-NOTICES.txt'), notices());
copyFileSync(here('../../LICENSE'), here('LICENSE'));
