import type { Connection } from 'vscode-languageserver';
import { ALL_SOURCES, OTHER_SOURCES } from '../../../src/document/languages';
import { addressIn } from '../../../src/lsp/addresses';
import { MOST_FILES } from '../../../src/lsp/folder';
import { serveEditor } from '../../../src/lsp/server';
import type { EditorHost } from '../../../src/lsp/workspace';
import { LIST_FILES, READ_FILE } from './messages';

/** `disk` is for the folders that are on it: it is quicker, and knows where links lead. */
export function serve(connection: Connection, disk?: EditorHost): void {
  const readFile: EditorHost['readFile'] = async (uri) =>
    (await connection.sendRequest<string | null>(READ_FILE, { uri })) ?? undefined;
  serveEditor(connection, {
    readFile,
    async read(root, name) {
      if (disk && root.startsWith('file:')) return disk.read(root, name);
      const text = await readFile(addressIn(root, name));
      return text === undefined ? undefined : { text };
    },
    async list(root) {
      if (disk && root.startsWith('file:')) return disk.list(root);
      const [names, others] = await Promise.all(
        [ALL_SOURCES, OTHER_SOURCES].map((glob) =>
          connection.sendRequest<string[]>(LIST_FILES, { root, glob, most: MOST_FILES }),
        ),
      );
      return { names: [...names, ...others], isWhole: names.length < MOST_FILES };
    },
  });
}
