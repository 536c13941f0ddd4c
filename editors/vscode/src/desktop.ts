import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { start, type Exports } from './extension';

export function activate(context: ExtensionContext): Exports {
  const server = { module: context.asAbsolutePath('dist/desktop-server.cjs'), transport: TransportKind.ipc };
  return start(context, (options) => new LanguageClient('merfolk', 'Merfolk', server, options));
}
