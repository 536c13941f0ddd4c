// The fonts are embedded whole and unchanged, so that exports need neither files nor the network.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'fflate';
import { notePackages } from './licences.mjs';

const read = (path) => readFileSync(new URL(import.meta.resolve(`dejavu-fonts-ttf/${path}`)));

const FONTS = {
  font: 'DejaVuSansCondensed-Bold',
  'font-regular': 'DejaVuSansCondensed',
  'font-code': 'DejaVuSansMono',
};

/** Writes a module for each font. Its licence is a legal comment, which bundlers keep. */
export function embedFont(write) {
  notePackages([fileURLToPath(import.meta.resolve('dejavu-fonts-ttf/LICENSE'))]);
  for (const [module, name] of Object.entries(FONTS)) {
    const packed = Buffer.from(deflateSync(read(`ttf/${name}.ttf`), { level: 6 }));
    write(
      `${module}.js`,
      `/*! ${name}\n\n${read('LICENSE')}\n*/\nexport const packedFont = '${packed.toString('base64')}';\n`,
    );
    write(
      `${module}.d.ts`,
      '/** A TrueType file, deflated, in base64. */\nexport const packedFont: string;\n',
    );
  }
}
