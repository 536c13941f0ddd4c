// Writes the built-in icons to src/generated/, for the libraries in src/graphics/libraries/.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateRawSync } from 'node:zlib';
import { notePackages, noteTerms } from '../licences.mjs';
import { fontAwesome, logos, symbols } from './catalogues.mjs';

/** Enough to deflate well together, and few enough to unpack in about a millisecond. */
const PER_CHUNK = 32;

const FONT_AWESOME =
  'Font Awesome Free 6 by Fonticons, Inc. (https://fontawesome.com), under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/). The icons are repacked, and their shapes are unchanged.';
const PUBLIC_DOMAIN = 'under CC0 1.0 (https://creativecommons.org/publicdomain/zero/1.0/).';
const beside = (file) => readFileSync(new URL(file, import.meta.url), 'utf8').trim();

/** The packs ship no text of their licences. */
const TERMS = {
  lucide: beside('lucide-licence.txt'),
  devicon: beside('devicon-licence.txt'),
  logos: `SVG Logos by Gil Barbara, ${PUBLIC_DOMAIN} Each logo is its owner's trademark.`,
  'simple-icons': `Simple Icons by its collaborators, ${PUBLIC_DOMAIN} Each logo is its owner's trademark.`,
  'fa6-solid': FONT_AWESOME,
  'fa6-regular': FONT_AWESOME,
  'fa6-brands': FONT_AWESOME,
};

/** With the credit that stays at the head of each one's file, wherever that is served. */
const CATALOGUES = {
  logos: [logos, 'Logos from SVG Logos (CC0), Simple Icons (CC0) and Devicon (MIT, © konpa).'],
  symbols: [
    symbols,
    'Lucide (ISC, © Lucide Icons and Contributors), in part from Feather (MIT, © Cole Bemis).',
  ],
  'font-awesome': [fontAwesome, FONT_AWESOME],
};

function pack({ icons, aliases }) {
  const places = new Map(icons.map(({ name }, at) => [name, at]));
  const chunks = [];
  for (let at = 0; at < icons.length; at += PER_CHUNK) {
    const graphics = icons.slice(at, at + PER_CHUNK).map(({ graphic }) => graphic);
    chunks.push(deflateRawSync(JSON.stringify(graphics), { level: 9 }).toString('base64'));
  }
  const keys = [...aliases].filter(([key]) => !places.has(key)).map(([key, name]) => [key, places.get(name)]);
  return { names: [...places.keys()], keys, perChunk: PER_CHUNK, chunks };
}

export function embedIcons(write) {
  for (const [prefix, terms] of Object.entries(TERMS)) {
    notePackages([fileURLToPath(import.meta.resolve(`@iconify-json/${prefix}/icons.json`))]);
    noteTerms(`@iconify-json/${prefix}`, terms);
  }
  for (const [name, [read, credit]] of Object.entries(CATALOGUES)) {
    write(`icons-${name}.js`, `/*! ${credit} */\nexport const packed = ${JSON.stringify(pack(read()))};\n`);
    write(
      `icons-${name}.d.ts`,
      "export const packed: import('../graphics/libraries/catalogue').PackedIcons;\n",
    );
  }
}
