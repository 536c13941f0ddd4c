// Bundles the scripts that pages embed, and writes each to src/generated/ as a string.
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';
import { notePackages } from './licences.mjs';
import { compactShaders, withoutStockShaders } from './three-shaders.mjs';

const NOTICE =
  '/*! merfolk-3d (MIT). Holds three.js (MIT, © three.js authors) and culori (MIT, © Dan Burzo). */';

/** A source file and all that it imports, as one minified script that needs no module loader. */
export async function bundleForBrowser(path, plugins = []) {
  const { output } = await Rolldown.build({
    input: fileURLToPath(new URL(`../${path}`, import.meta.url)),
    plugins,
    platform: 'browser',
    write: false,
    preserveEntrySignatures: false,
    transform: { target: 'es2022' },
    output: { format: 'iife', minify: true, codeSplitting: false, comments: false },
  });
  notePackages(output[0].moduleIds);
  return output[0].code;
}

export async function writeBrowserBundles(write) {
  const scripts = {
    viewer: `${NOTICE}\n${await bundleForBrowser('src/viewer/standalone.ts', [withoutStockShaders, compactShaders])}`,
    opener: `/*! merfolk-3d (MIT) */\n${await bundleForBrowser('src/viewer/pages/opener.ts')}`,
    finder: await bundleForBrowser('src/viewer/pages/not-found.ts'),
  };
  for (const [name, script] of Object.entries(scripts)) {
    write(`${name}-script.js`, `export const ${name}Script = ${JSON.stringify(script)};\n`);
    write(`${name}-script.d.ts`, `export const ${name}Script: string;\n`);
  }
}
