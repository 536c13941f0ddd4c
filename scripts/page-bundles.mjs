// Writes src/generated/browser/, the files that sites and `merfolk serve` hand to browsers as they are.
import { createHash } from 'node:crypto';
import { copyFileSync, cpSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';
import { bundleForBrowser } from './browser-bundles.mjs';
import { notePackages } from './licences.mjs';
import { sharedModules, writeSharedModules } from './shared-modules.mjs';

const inSource = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const inOutput = (path) => inSource(`generated/browser/${path}`);

async function bundle(input, folder, minify = true) {
  const { output } = await Rolldown.build({
    input: input.map((name) => inSource(`${name}.ts`)),
    plugins: [sharedModules('..')],
    platform: 'browser',
    moduleTypes: { '.md': 'text' },
    output: { dir: inOutput(folder), minify },
  });
  notePackages(output.flatMap((chunk) => chunk.moduleIds ?? []));
}

/** After the viewer's script is written. */
export async function bundlePages(write) {
  const { viewerScript } = await import('../src/generated/viewer-script.js');
  if (/<\/script|<!--/i.test(viewerScript)) throw new Error('The viewer cannot stand in a script element');
  const hash = createHash('sha256').update(viewerScript).digest('base64');
  write('viewer-script-hash.js', `export const viewerScriptHash = 'sha256-${hash}';\n`);
  write('viewer-script-hash.d.ts', 'export const viewerScriptHash: string;\n');

  rmSync(inOutput(''), { recursive: true, force: true });
  mkdirSync(inOutput('playground'), { recursive: true });
  cpSync(inSource('generated/wasm'), inOutput('wasm'), {
    recursive: true,
    filter: (path) => !path.endsWith('.ts'),
  });
  await writeSharedModules(write);
  write('browser/viewer.js', viewerScript);
  write('browser/loader.d.ts', 'export {};\n');
  for (const name of ['index.html', 'style.css', 'panes.css']) {
    copyFileSync(inSource(`playground/${name}`), inOutput(`playground/${name}`));
  }
  write('browser/site.js', await bundleForBrowser('src/viewer/pages/site.ts'));
  await Promise.all([
    // The loader keeps the comments that tell a site's bundler what to leave alone.
    bundle(['viewer/pages/loader'], '', false),
    bundle(['viewer/pages/live'], ''),
    bundle(['playground/main', 'playground/worker', 'playground/language-worker'], 'playground'),
  ]);
}
