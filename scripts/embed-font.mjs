// The font is embedded whole and unchanged, so that exports need neither files nor the network.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'fflate';
import { notePackages } from './licences.mjs';

const read = (path) => readFileSync(new URL(import.meta.resolve(`dejavu-fonts-ttf/${path}`)));

/** Writes font.js. Its licence is a legal comment, which bundlers keep. */
export function embedFont(write) {
  notePackages([fileURLToPath(import.meta.resolve('dejavu-fonts-ttf/LICENSE'))]);
  const packed = Buffer.from(deflateSync(read('ttf/DejaVuSansCondensed-Bold.ttf'), { level: 6 }));
  write(
    'font.js',
    `/*! DejaVu Sans Condensed Bold\n\n${read('LICENSE')}\n*/\n` +
      `export const packedFont = '${packed.toString('base64')}';\n`,
  );
  write('font.d.ts', '/** A TrueType file, deflated, in base64. */\nexport const packedFont: string;\n');
}
