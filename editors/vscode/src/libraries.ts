// Takes the place of src/generated/on-demand in the extension's bundles: see build.mjs. The libraries stand once
// in dist/shared/, and each kind of host has its own way to run a script from there.
import { cached } from '../../../src/text/memoize';

/** The symbol that each file leaves its library under. */
declare const LIBRARY_KEYS: Record<string, string>;

type Run = (file: string) => unknown;

let run: Run | undefined;
const made = new Map<string, unknown>();
const loading = new Map<string, Promise<unknown>>();

/** `runner` gets a path from dist/, and may return a promise. */
export function runLibrariesWith(runner: Run): void {
  run = runner;
}

export function libraryNow(name: string): unknown {
  const make = Reflect.get(globalThis, Symbol.for(LIBRARY_KEYS[name])) as (() => unknown) | undefined;
  return make && cached(made, name, make);
}

export const loadLibrary = (name: string): Promise<unknown> =>
  cached(loading, name, () =>
    Promise.resolve(`shared/${name}.js`)
      .then(run)
      .finally(() => loading.delete(name)),
  );
