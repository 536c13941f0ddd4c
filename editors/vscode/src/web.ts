import { Uri, workspace, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { start, type Exports } from './extension';
import { SCRIPT_ADDRESS } from './messages';

/** VS Code starts no worker from the files of an extension that is installed on a remote machine. */
async function workerAddress(script: Uri): Promise<string> {
  if (script.scheme !== 'vscode-remote') return script.toString(true);
  const code = new TextDecoder().decode(await workspace.fs.readFile(script));
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

export function activate(context: ExtensionContext): Exports {
  const addressOf = (file: string): Promise<string> =>
    workerAddress(Uri.joinPath(context.extensionUri, 'dist', file));
  // Not the worker itself: the client would not know it for one, since VS Code wraps the class.
  const connect = async (): Promise<MessageTransports> => {
    const worker = new Worker(await addressOf('web-server.js'));
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  return start(context, (options) => {
    const client = new LanguageClient('merfolk', 'Merfolk', connect, options);
    client.onRequest(SCRIPT_ADDRESS, ({ file }: { file: string }) => addressOf(file));
    return client;
  });
}
