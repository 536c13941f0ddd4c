// What the extension, its server and its webviews say to each other.
import type { PartialConfig } from '../../../src/compiler/config';
import type { DocumentOptions } from '../../../src/document/compile';
import type { Language } from '../../../src/document/languages';
import type { Place } from '../../../src/language/files';
import type { ImportedTexts } from '../../../src/lsp/messages';

/** The server's request for a file's text. Only the editor can read a virtual workspace. */
export const READ_FILE = 'merfolk/readFile';

/** The server's request for the names of the files under a folder that may hold diagrams. */
export const LIST_FILES = 'merfolk/listFiles';

/** The web server's request for the address of a script in dist/. A worker that VS Code starts knows not even its own. */
export const SCRIPT_ADDRESS = 'merfolk/scriptAddress';

export interface PreviewInput {
  text: string;
  language: Language;
  config: PartialConfig;
  imports?: ImportedTexts;
  /** The text is the content of this fence. */
  fence?: DocumentOptions['fence'];
}

export type ToSidePreview = { input: PreviewInput; cursor?: number } | { input?: undefined; cursor: number };

export type FromSidePreview = { isReady: true } | { reveal: Place };
