import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { browserFile } from '../../plugins/browser-files';
import type { Settings } from '../input/settings';
import { send, type Handler } from './server';

const TYPES: Readonly<Record<string, string>> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.json': 'application/json',
};

const PLAYGROUND_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";

/** Serves some of the package's own files under `/-/`. */
export function packageFiles(names: string[]): Handler {
  const byPath = new Map(names.map((name) => [`/-/${name}`, name]));
  return (path, response) => {
    const name = byPath.get(path);
    return name !== undefined && send(response, TYPES[extname(name)], readFileSync(browserFile(name)));
  };
}

/** The playground compiles in the browser: no text comes here. */
export function playground({ config, theme, flags }: Settings): Handler {
  // With `run`, the page can tell whether a choice that it remembers is older than a flag.
  const { layout, look } = flags;
  const settings = { config, theme, flags: { layout, look, theme: flags.theme }, run: randomUUID() };
  const names = ['playground', 'shared', 'wasm'].flatMap((folder) =>
    readdirSync(browserFile(folder)).map((name) => `${folder}/${name}`),
  );
  const files = packageFiles(['viewer.js', 'opener.js', ...names]);
  return (path, response) => {
    response.setHeader('content-security-policy', PLAYGROUND_POLICY);
    if (path === '/-/playground/settings.json')
      return send(response, 'application/json', JSON.stringify(settings));
    return files(path === '/' ? '/-/playground/index.html' : path, response);
  };
}
