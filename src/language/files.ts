import type { ImportReader } from '../document/imports/link';
import { readerOf } from '../document/imports/readers';
import type { Range } from './text';

/** The files around a document. A name is a path from their root, with "/" between its pieces. */
export interface Files {
  /** Those in which to look for importers, and which an `import` is offered. */
  names(): Iterable<string>;
  /** The newest text, saved or not. Undefined if there is no such file; it may throw another cause. */
  read(name: string): string | undefined;
}

/** A range of the document that was asked about, unless `file` names another. */
export interface Place extends Range {
  file?: string;
}

export const importReader = (files: Files): ImportReader =>
  readerOf((name) => {
    if (name.startsWith('../')) throw new Error('It is outside the workspace');
    return files.read(name);
  });
