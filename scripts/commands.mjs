// Builds dist/bin/: the commands' code as CommonJS chunks, and the scripts that start it through src/cli/launch/.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFERRED } from './deferred.mjs';
import { nodesIn } from './syntax-tree.mjs';

const ENTRIES = {
  merfolk: 'src/cli/merfolk.ts',
  '3d-ast': 'src/cli/commands/3d-ast.ts',
  'build-worker': 'src/cli/build/worker.ts',
};

/** Each chunk takes what its module imports and no earlier one has. Without them a small build reads 160 files. */
const GROUPS = Object.entries({
  lexer: 'grammar/statement-lexer.ts',
  core: 'src/cli/build/produce.ts',
  scene: 'src/scene/build-scene.ts',
}).map(([name, file], at) => ({ name, test: (id) => id === resolve(file), priority: -at }));

const chunkOf = (file) => `deferred-${file.replace(/(?:\/index)?\.[jt]s$/, '').replaceAll('/', '-')}`;

/** Cuts each import of a deferred module, which is an entry of its own. The loader knows it by its name. */
const deferring = {
  name: 'deferring',
  async resolveId(id, importer, { kind }) {
    if (!importer || kind !== 'import-statement' || resolve(importer).startsWith(resolve('node_modules')))
      return null;
    const target = await this.resolve(id, importer);
    const file = DEFERRED.find((each) => resolve(each) === target?.id);
    return file ? { id: `./${chunkOf(file)}.cjs`, external: 'absolute' } : target;
  },
};

const GETTER =
  /Object\.defineProperty\(exports,`([\w$]+)`,\{enumerable:true,get:function\(\)\{return ([\w$]+)\}\}\)/g;

/** The names of the variables that a target such as `a` or `[a, b.c]` assigns to. */
const namesIn = (target) =>
  target.type === 'MemberExpression'
    ? []
    : nodesIn(target).flatMap(({ type, name }) => (type === 'Identifier' ? [name] : []));

const forTheLoader = {
  name: 'for-the-loader',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      const nodes = nodesIn(this.parse(file.code));
      const ofType = (...types) => nodes.filter(({ type }) => types.includes(type));
      const imports = new Set(ofType('ImportExpression').map(({ start }) => start));
      const assigned = new Set(
        ofType('AssignmentExpression', 'UpdateExpression').flatMap((node) =>
          namesIn(node.left ?? node.argument),
        ),
      );
      file.code = file.code
        // A script that comes from a code cache cannot import by itself.
        .replace(/\bimport\(/g, (call, at) => (imports.has(at) ? '__import(' : call))
        // A getter would double the cost of each call from another chunk.
        .replace(GETTER, (getter, key, name) => (assigned.has(name) ? getter : `exports.${key}=${name}`));
    }
  },
};

export async function bundleCommands(bundle) {
  const common = {
    outDir: 'dist/bin',
    format: 'cjs',
    dts: false,
    // Top-level names stay, for stack traces.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: true } },
  };
  await bundle({ ...common, entry: { launch: 'src/cli/launch/index.ts' } });
  await bundle({
    ...common,
    entry: { ...ENTRIES, ...Object.fromEntries(DEFERRED.map((file) => [chunkOf(file), file])) },
    plugins: [deferring, forTheLoader],
    output: { codeSplitting: { groups: GROUPS } },
  });
  // Node's loader of ES modules alone would add a third to its start-up.
  writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n');
  for (const name of Object.keys(ENTRIES)) {
    const script = `#!/usr/bin/env node\nrequire('./launch.cjs').load('./${name}.cjs');\n`;
    writeFileSync(`dist/bin/${name}.js`, script, { mode: 0o755 });
  }
}
