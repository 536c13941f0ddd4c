import type { ImportReader } from '../document/imports/link';
import { nameBeside } from '../document/imports/readers';
import type { ImportedFile } from '../document/imports/units';
import type { Language } from '../document/languages';
import type { Range } from './text';

/** The files around a document. A name is a path from their root, with "/" between its pieces. */
export interface Files {
  /** Those in which to look for importers, and which an `import` is offered. */
  names(): Iterable<string>;
  /** The newest text, saved or not. Undefined if there is no such file; it may throw another cause. */
  read(name: string): string | undefined;
  /** Where a link leads. */
  realName?(name: string): string;
  /** From a host that does not go by the name alone. */
  languageOf?(file: ImportedFile): Language;
}

/** A range of the document that was asked about, unless `file` names another. */
export interface Place extends Range {
  file?: string;
}

export const isOutside = (name: string): boolean => name.startsWith('../');

export const importReader =
  (files: Files): ImportReader =>
  (path, from) => {
    const written = nameBeside(from, path);
    if (isOutside(written)) throw new Error('It is outside the workspace');
    const name = written === from ? from : (files.realName?.(written) ?? written);
    const text = files.read(name);
    if (text === undefined) throw new Error('There is no such file');
    return { name, text };
  };

/** Spares the reading of most files' diagrams. */
export const MAY_IMPORT = /\bimport[^\S\n]*["'“„‘«]/;

/** For a file that nothing has asked for by name, so that there is nowhere to say why it cannot be read. */
export function textIn(files: Files | undefined, name: string): string | undefined {
  try {
    return files?.read(name);
  } catch {
    return undefined;
  }
}

export const withTexts = (files: Files, texts: ReadonlyMap<string, string>): Files => ({
  names: () => files.names(),
  realName: (name) => files.realName?.(name) ?? name,
  read: (name) => texts.get(name) ?? files.read(name),
});
