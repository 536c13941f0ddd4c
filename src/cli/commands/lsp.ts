import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createConnection } from 'vscode-languageserver/node';
import { serveEditor } from '../../lsp/server';
import { onFile } from '../failure';
import { decode } from '../input/decode';

function readFile(uri: string): string | undefined {
  const path = uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
  if (path === undefined || !existsSync(path)) return undefined;
  return decode(
    onFile('read', path, () => readFileSync(path)),
    path,
  ).text;
}

export function lsp(): void {
  serveEditor(createConnection(process.stdin, process.stdout), (uri) => Promise.resolve(uri).then(readFile));
}
