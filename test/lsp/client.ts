import { spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import {
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type Range,
} from 'vscode-languageserver/node';

/** The built `merfolk lsp`, and an editor's end of its pipes. */
export async function startServer(
  command: string,
  capabilities = {},
  rootUri: string | null = null,
  initializationOptions?: object,
) {
  const child = spawn(process.execPath, [command, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const editor = await connectEditor(child.stdout, child.stdin, {
    processId: process.pid,
    rootUri,
    capabilities,
    initializationOptions,
  });
  const stop = () => {
    editor.connection.dispose();
    child.kill();
  };
  return { ...editor, child, stop };
}

/** `params` are those of `initialize`. */
export async function connectEditor(input: Readable, output: Writable, params: object) {
  const connection = createMessageConnection(input, output);
  const messages: string[] = [];
  const listeners = new Map<string, (diagnostics: Diagnostic[]) => void>();
  const shown = new Map<string, Diagnostic[]>();
  let version = 0;
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    shown.set(params.uri, params.diagnostics);
    listeners.get(params.uri)?.(params.diagnostics);
  });
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();
  const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', params);
  await connection.sendNotification('initialized', {});

  /** Resolves with the file's next diagnostics. */
  const tell = (method: string, uri: string, about = {}, rest = {}) =>
    new Promise<Diagnostic[]>((resolve) => {
      listeners.set(uri, resolve);
      void connection.sendNotification(`textDocument/${method}`, {
        textDocument: { uri, version: ++version, ...about },
        ...rest,
      });
    });

  return {
    capabilities,
    connection,
    messages,
    shown,
    tell,
    open: (uri: string, text: string, languageId = '') => tell('didOpen', uri, { text, languageId }),
    type: (uri: string, range: Range, text: string) =>
      tell('didChange', uri, {}, { contentChanges: [{ range, text }] }),
    ask: (method: string, uri: string, rest = {}) =>
      // eslint-disable-next-line @typescript-eslint/no-explicit-any
      connection.sendRequest<any>(`textDocument/${method}`, { textDocument: { uri }, ...rest }),
  };
}

export const range = (line: number, start: number, end = start) => ({
  start: { line, character: start },
  end: { line, character: end },
});
