import { createRequire } from 'node:module';
import { createConnection } from 'vscode-languageserver/node';
import { diskHost } from '../../../src/cli/input/editor-files';
import { runLibrariesWith } from './libraries';
import { serve } from './serve';

runLibrariesWith((file) => createRequire(__filename)(`./${file}`));
serve(createConnection(), diskHost());
