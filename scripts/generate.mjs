// Writes src/generated/: source that is derived from other source or from a dependency.
import { mkdirSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { tsImport } from 'tsx/esm/api';
import { writeBrowserBundles } from './browser-bundles.mjs';
import { embedFont } from './embed-font.mjs';
import { embedWasm } from './embed-wasm.mjs';
import { embedIcons } from './icons/embed.mjs';
import { bundlePages } from './page-bundles.mjs';

const folder = new URL('../src/generated/', import.meta.url);
const write = (name, text) => writeFileSync(new URL(name, folder), text);

/** Every page holds the graph's validator, and `describeSchemaError` reads neither of these. */
const UNREAD =
  /schemaPath:"[^"]*",|,message:"must (?:be (?:object|array|string|number|integer|boolean|equal to one of the allowed values)"|have required property '"\+\w+\+"'")/g;

/** Ajv's code holds the whole schema, to read a few lists from it. With those in place, a bundler drops the rest. */
function withListsInPlace(code) {
  const found = code.matchAll(/const (schema\d+) = (\{.*?\});(?=const |function )/g);
  const schemas = Object.fromEntries(Array.from(found, ([, name, json]) => [name, JSON.parse(json)]));
  return code.replace(/\bschema\d+(?:\.\w+|\[\d+\])*\.(?:enum|required)\b/g, (path) =>
    JSON.stringify(path.match(/\w+/g).reduce((value, key) => value[key], schemas)),
  );
}

/** Ajv's standalone code needs no `eval`, and no time to compile at start-up. */
function writeSchema(name, schema) {
  write(`${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
  const ajv = new Ajv({ code: { source: true, esm: true }, inlineRefs: false, loopRequired: 4 });
  write(`${name}-validator.js`, withListsInPlace(standalone(ajv, ajv.compile(schema))).replace(UNREAD, ''));
  write(
    `${name}-validator.d.ts`,
    `export const validate: ((data: unknown) => boolean) & { errors: import('ajv').ErrorObject[] };\n`,
  );
}

mkdirSync(folder, { recursive: true });
embedFont(write);
embedIcons(write);
await embedWasm(write);
writeSchema('graph', (await tsImport('../src/model/graph-schema.ts', import.meta.url)).graphSchema);
writeSchema('config', (await tsImport('../src/compiler/config-schema.ts', import.meta.url)).configSchema);
const { grammar } = await tsImport('../src/language/textmate.ts', import.meta.url);
write('merfolk.tmLanguage.json', `${JSON.stringify(grammar, null, 2)}\n`);
await writeBrowserBundles(write);
await bundlePages(write);
