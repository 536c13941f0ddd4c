import { createConnection } from 'vscode-languageserver/node';
import { serveEditor } from '../../lsp/server';
import { diskHost } from '../input/editor-files';

export function lsp(): void {
  serveEditor(createConnection(process.stdin, process.stdout), diskHost());
}
