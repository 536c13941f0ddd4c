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
  const script = `${NOTICE}\n${await bundleForBrowser('src/viewer/standalone.ts', [withoutStockShaders, compactShaders])}`;
  write('viewer-script.js', `export const viewerScript = ${JSON.stringify(script)};\n`);
  const opener = `/*! merfolk-3d (MIT) */\n${await bundleForBrowser('src/viewer/pages/opener.ts')}`;
  write('opener-script.js', `export const openerScript = ${JSON.stringify(opener)};\n`);
  write('opener-script.d.ts', 'export const openerScript: string;\n');
  write('viewer-script.d.ts', 'export const viewerScript: string;\n');
}
