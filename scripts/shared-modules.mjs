// What is big stands once in dist/browser/, for ES modules, CommonJS, the commands and the playground alike.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';
import { notePackages } from './licences.mjs';
import { ON_DEMAND, ON_DEMAND_TYPES, onDemandModule } from './on-demand.mjs';

const generated = (name) => fileURLToPath(new URL(`../src/generated/${name}`, import.meta.url));

/** By the end of the name that the source imports. A library's `calls`, which are functions or classes, run its code on first use. */
const SHARED = {
  font: { from: generated('font.js'), value: 'packedFont' },
  'font-regular': { from: generated('font-regular.js'), value: 'packedFont' },
  'font-code': { from: generated('font-code.js'), value: 'packedFont' },
  'viewer-script': { from: generated('viewer-script.js'), value: 'viewerScript' },
  'opener-script': { from: generated('opener-script.js'), value: 'openerScript' },
  'meshoptimizer/decoder': { value: 'MeshoptDecoder' },
  fontkit: { calls: ['create'] },
  yaml: { calls: ['parseDocument', 'Lexer', 'Parser', 'Composer'] },
  'bidi-js': { calls: ['default'] },
};

const fileOf = (name) => `shared/${name.replace('/', '-')}.js`;

/** What a shared file leaves its export under. */
const keyOf = (name) =>
  /^globalThis\[Symbol\.for\('(.*?)'/m.exec(readFileSync(generated(`browser/${fileOf(name)}`), 'utf8'))[1];

export const onDemandKeys = () =>
  Object.fromEntries(Object.keys(ON_DEMAND).map((name) => [name, keyOf(name)]));

/** Bundles a module that is given as text. */
export async function bundleText(text, { output, ...options }) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? text : null),
  };
  const {
    output: [chunk],
  } = await Rolldown.build({
    input: 'entry',
    plugins: [entry],
    platform: 'browser',
    write: false,
    ...options,
    output: { minify: true, ...output },
  });
  notePackages(chunk.moduleIds);
  return chunk.code;
}

/**
 * Node 20 cannot require an ES module, and a browser cannot import CommonJS. So each file is a plain script, which
 * both can load, and leaves its export under a symbol that no other release's copy has.
 */
export async function writeSharedModules(write) {
  mkdirSync(generated('browser/shared'), { recursive: true });
  write('browser/shared/package.json', '{ "type": "commonjs" }\n');
  for (const [name, { from = name, value = 'library', calls, alias }] of Object.entries({
    ...SHARED,
    ...ON_DEMAND,
  })) {
    const output = { format: 'iife', name: 'shared', comments: { legal: true } };
    // The minifier would drop a font's licence with the statement that it stands before.
    const [licence] = /^\/\*![^]*?\*\/\n|^/.exec(isAbsolute(from) ? readFileSync(from, 'utf8') : '');
    const names = (calls ?? [value]).map((each, at) => `${each} as _${at}`);
    const it = calls ? `[${calls.map((_, at) => `_${at}`)}]` : '_0';
    const code = await bundleText(
      `import { ${names} } from ${JSON.stringify(from)}; export const it = ${it};`,
      {
        output,
        resolve: { alias },
        transform: { target: 'es2022' },
      },
    );
    const key = `merfolk-3d ${createHash('sha256').update(code).digest('hex').slice(0, 16)}`;
    write(
      `browser/${fileOf(name)}`,
      `${licence}globalThis[Symbol.for('${key}')] = () => {\n${code}\nreturn shared.it;\n};\n`,
    );
  }
  write('on-demand.js', onDemandModule(onDemandKeys(), './browser/shared', false));
  write('on-demand.d.ts', ON_DEMAND_TYPES);
}

/** A plugin for the bundler. `folder` leads from its chunks to dist/browser/. With `canRequire`, a library's file is read on first use too. */
export const sharedModules = (folder, canRequire = false) => ({
  name: 'shared-modules',
  resolveId: {
    order: 'pre',
    handler(id, importer) {
      if (importer?.startsWith('\0shared:')) return { id, external: 'absolute' };
      if (/generated\/wasm\/\w+$/.test(id))
        return { id: `${folder}/wasm/${id.split('/').at(-1)}.js`, external: 'absolute' };
      const name = id.replace(/^.*\/generated\//, '');
      const isShared = Object.hasOwn(SHARED, name) || name === 'on-demand';
      return isShared && !/\.d\.[cm]?ts$/.test(importer) ? `\0shared:${name}` : null;
    },
  },
  load(id) {
    if (!id.startsWith('\0shared:')) return null;
    const name = id.slice('\0shared:'.length);
    if (name === 'on-demand') return onDemandModule(onDemandKeys(), `${folder}/shared`, canRequire);
    const { value, calls } = SHARED[name];
    const path = `'${folder}/${fileOf(name)}'`;
    const make = `globalThis[Symbol.for('${keyOf(name)}')]`;
    if (value) return `import ${path}; export const ${value} = ${make}();`;
    const [now, later] = canRequire ? ['', `require(${path}), `] : [`import ${path};`, ''];
    const stubs = calls.map(
      (each, at) =>
        `function _${at}(...args) { const real = load()[${at}]; return new.target ? new real(...args) : real(...args); } export { _${at} as ${each} };`,
    );
    return `${now} let it; const load = () => (it ??= (${later}${make}())); ${stubs.join(' ')}`;
  },
});
