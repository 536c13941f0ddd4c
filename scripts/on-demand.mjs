// The libraries that few diagrams need. Each stands once in dist/browser/shared/, and is read on its first use.
import { fileURLToPath } from 'node:url';

const inSource = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

/** Each is the export `library` of its file. */
export const ON_DEMAND = {
  mathjax: {
    from: inSource('graphics/mathjax.ts'),
    // MathJax would bring its default font along, which loads its rarer glyphs from files.
    alias: { '#default-font/svg/default.js': '@mathjax/mathjax-tex-font/mjs/svg/default.js' },
  },
  images: { from: inSource('graphics/libraries/images.ts') },
  logos: { from: inSource('graphics/libraries/logos.ts') },
  symbols: { from: inSource('graphics/libraries/symbols.ts') },
  'font-awesome': { from: inSource('graphics/libraries/font-awesome.ts') },
};

export const ON_DEMAND_TYPES = `export interface Libraries {
${Object.entries(ON_DEMAND)
  .map(
    ([name, { from }]) =>
      `  '${name}': typeof import('../${from.slice(inSource('').length).replace(/\.[jt]s$/, '')}').library;`,
  )
  .join('\n')}
}
/** Undefined if it is not loaded, and cannot be without waiting: that takes Node. */
export function libraryNow<Name extends keyof Libraries>(name: Name): Libraries[Name] | undefined;
export function loadLibrary(name: keyof Libraries): Promise<unknown>;
`;

/** `keys` are the symbols that the files leave their libraries under, and `folder` leads to them. */
export const onDemandModule = (keys, folder, canRequire) => `
const KEYS = ${JSON.stringify(keys)};
const made = new Map();
export function libraryNow(name) {
  if (made.has(name)) return made.get(name);
  const key = Symbol.for(KEYS[name]);
  try {
    const read = ${canRequire ? 'require' : "globalThis.process?.getBuiltinModule?.('node:module').createRequire(import.meta.url)"};
    if (!globalThis[key]) read?.(\`${folder}/\${name}.js\`);
  } catch (error) {
    // A bundler has moved this module away from the files.
    if (error.code !== 'MODULE_NOT_FOUND') throw error;
  }
  if (globalThis[key]) made.set(name, globalThis[key]());
  return made.get(name);
}
export const loadLibrary = (name) => ({
${Object.keys(keys)
  .map((name) => `  '${name}': () => import('${folder}/${name}.js'),`)
  .join('\n')}
})[name]();
`;
