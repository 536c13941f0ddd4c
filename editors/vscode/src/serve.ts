import type { Connection } from 'vscode-languageserver';
import { serveEditor } from '../../../src/lsp/server';
import { READ_FILE } from './messages';

export const serve = (connection: Connection): void =>
  serveEditor(
    connection,
    async (uri) => (await connection.sendRequest<string | null>(READ_FILE, { uri })) ?? undefined,
  );
