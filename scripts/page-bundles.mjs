// Writes src/generated/browser/, the files that sites and `merfolk serve` hand to browsers as they are.
import { createHash } from 'node:crypto';
import { copyFileSync, cpSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';
import { bundleForBrowser } from './browser-bundles.mjs';
import { fewChunks } from './few-chunks.mjs';
import { notePackages } from './licences.mjs';
import { sharedModules, writeSharedModules } from './shared-modules.mjs';

const inSource = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const inOutput = (path) => inSource(`generated/browser/${path}`);

async function bundle(input, folder, minify = true) {
  const { output } = await Rolldown.build({
    input: input.map((name) => inSource(`${name}.ts`)),
    plugins: [sharedModules('..'), ...(input.length > 1 ? [fewChunks()] : [])],
    platform: 'browser',
    moduleTypes: { '.md': 'text' },
    output: { dir: inOutput(folder), minify },
  });
  notePackages(output.flatMap((chunk) => chunk.moduleIds ?? []));
}

/** A script that a page may also hold itself, with the hash by which the page's policy allows it. */
async function inlineScript(name, write) {
  const script = (await import(`../src/generated/${name}-script.js`))[`${name}Script`];
  if (/<\/script|<!--/i.test(script)) throw new Error(`The ${name} cannot stand in a script element`);
  const hash = createHash('sha256').update(script).digest('base64');
  write(`${name}-script-hash.js`, `export const ${name}ScriptHash = 'sha256-${hash}';\n`);
  write(`${name}-script-hash.d.ts`, `export const ${name}ScriptHash: string;\n`);
  return script;
}

/** After the viewer's and the opener's scripts are written. */
export async function bundlePages(write) {
  rmSync(inOutput(''), { recursive: true, force: true });
  mkdirSync(inOutput('playground'), { recursive: true });
  cpSync(inSource('generated/wasm'), inOutput('wasm'), {
    recursive: true,
    filter: (path) => !path.endsWith('.ts'),
  });
  await writeSharedModules(write);
  for (const name of ['viewer', 'opener']) write(`browser/${name}.js`, await inlineScript(name, write));
  // Only 404.html holds it, to find the top of its site.
  await inlineScript('finder', write);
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
