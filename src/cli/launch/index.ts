// The module loader of the commands, whose code the build writes as CommonJS chunks. Node's own has no code cache.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './code-cache';

type Exports = Record<PropertyKey, unknown>;

const HEAD = '(function (exports, require, module, __filename, __dirname, __import) {';
/** Our own scripts. Node loads the rest. */
const CHUNK = /^\.\/[^/]+\.cjs$|^\.\.\/browser\/shared\//;
/** What is loaded only when one of its exports is first read, as with `import defer`: see scripts/deferred.mjs. */
const DEFERRED = /^(?:\.\/deferred-|node:(?:child_process|crypto|http|os)$)/;

const chunks = new Map<string, Exports>();

/** A script that comes from a code cache cannot `import()` by itself. */
const importModule = (name: string): Promise<unknown> => import(name);

export function load(name: string): Exports {
  if (!CHUNK.test(name)) return module.require(name) as Exports;
  let exports = chunks.get(name);
  if (exports) return exports;
  chunks.set(name, (exports = {}));
  const file = join(__dirname, name);
  const script = compile(file, `${HEAD}${readFileSync(file, 'utf8')}\n})`);
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(exports, requireInChunk, { exports }, file, __dirname, importModule);
  return exports;
}

function requireInChunk(name: string): Exports {
  if (!DEFERRED.test(name)) return load(name);
  let exports: Exports | undefined;
  return new Proxy({}, { get: (_, key) => (exports ??= load(name))[key] });
}
