// The built-in icons, as the Iconify packs and the tables beside this file give them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tsImport } from 'tsx/esm/api';

const source = (name) => tsImport(`../../src/graphics/${name}.ts`, import.meta.url);
const [{ packGraphic }, { inked }, { logoKey }] = await Promise.all(
  ['iconify', 'inks', 'logo-key'].map(source),
);

const require = createRequire(import.meta.url);
const packOf = (prefix) => require(`@iconify-json/${prefix}/icons.json`);

const linesOf = (file) =>
  readFileSync(new URL(file, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => /^[^#]/.test(line));

function graphicOf(prefix, name, color = 'currentColor') {
  const graphic = packGraphic(packOf(prefix), name);
  if (!graphic) throw new Error(`The pack ${prefix} has no icon "${name}"`);
  return inked({ ...graphic, svg: graphic.svg.replaceAll('currentColor', color) });
}

// Each gives its `icons`, which have a `name` and a `graphic`, and its `aliases`, from a spelling to a name.

export function logos() {
  const [icons, aliases] = [[], new Map()];
  let group;
  for (const line of linesOf('logos.txt')) {
    if (line.startsWith('[')) {
      group = line.slice(1, -1);
      continue;
    }
    const [name, from, ...others] = line.split(' ');
    const [pack, own, color] = from.split(/:|(?=#)/);
    icons.push({ name, graphic: graphicOf(pack, own, color), group, pack, others });
    for (const key of [name, own.replace(/-icon\b.*/, ''), ...others].map(logoKey)) {
      if ((aliases.get(key) ?? name) !== name) throw new Error(`Two logos are called "${key}"`);
      aliases.set(key, name);
    }
  }
  return { icons, aliases };
}

function wholePack(prefix, lead = '') {
  const { icons, aliases = {} } = packOf(prefix);
  // An alias that flips or turns its parent is a picture of its own.
  const isPlain = ([, { parent, ...changes }]) => parent in icons && Object.keys(changes).length === 0;
  const plain = new Map(Object.entries(aliases).filter(isPlain));
  const names = Object.keys({ ...icons, ...aliases }).filter((name) => !plain.has(name));
  return {
    icons: names.map((name) => ({ name: lead + name, graphic: graphicOf(prefix, name) })),
    aliases: new Map([...plain].map(([name, { parent }]) => [lead + name, lead + parent])),
  };
}

export const symbols = () => wholePack('lucide');

/** Its names start with their style, as in `solid:car`. */
export function fontAwesome() {
  const styles = ['solid', 'regular', 'brands'];
  const packs = styles.map((style) => wholePack(`fa6-${style}`, `${style}:`));
  const icons = packs.flatMap((pack) => pack.icons);
  const aliases = new Map(packs.flatMap((pack) => [...pack.aliases]));
  const names = new Set(icons.map(({ name }) => name));
  for (const [now, ...before] of linesOf('font-awesome-names.txt').map((line) => line.split(' '))) {
    for (const name of [now, ...styles.map((style) => `${style}:${now}`)].filter((each) => names.has(each))) {
      const spellings = before.map((old) => name.replace(/:.*/, `:${old}`));
      for (const old of spellings) if (!names.has(old)) aliases.set(old, name);
    }
  }
  return { icons, aliases };
}
