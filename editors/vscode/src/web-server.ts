import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { runLibrariesWith } from './libraries';
import { SCRIPT_ADDRESS } from './messages';
import { serve } from './serve';

declare function importScripts(address: string): void;

const port = self as unknown as Worker;

const connection = createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port));

runLibrariesWith(async (file) =>
  importScripts(await connection.sendRequest<string>(SCRIPT_ADDRESS, { file })),
);
serve(connection);
