import { TextDocument } from 'vscode-languageserver-textdocument';
import { maybeQuoted, stringEnd } from '../../grammar/merfolk/scan';
import { cleanText } from '../compiler/source';
import { splitImport } from '../document/imports/link';
import { nameBeside } from '../document/imports/readers';
import { languageOfPath } from '../document/languages';
import { isOutside, MAY_IMPORT } from '../language/files';
import { once } from '../text/memoize';
import { isAbsolute } from '../text/paths';

const IMPORTS = new RegExp(MAY_IMPORT, 'g');

/** One version of a file. Without a text it is not there, or `cause` says why it cannot be read. */
export class SourceText {
  readonly name: string;
  readonly text?: string;
  readonly cause?: string;
  /** Whether its icons and formulas are ready to compile. */
  isPreloaded = false;

  /** The way between its offsets and the protocol's positions: UTF-16 columns, and lines from 0. */
  readonly positions = once(() => TextDocument.create('', '', 0, this.text ?? ''));

  /** The files that it may import. Nothing is parsed, so a line of prose or a comment may add one. */
  readonly imports = once((): string[] => {
    const text = cleanText(this.text ?? '');
    const paths = Array.from(text.matchAll(IMPORTS), ({ 0: opening, index }) => {
      const start = index + opening.length - 1;
      return splitImport(maybeQuoted(text.slice(start, Math.max(start, stringEnd(text, start))))).path;
    });
    const names = paths.flatMap((path) =>
      path === '' ? this.name : languageOfPath(path) && !isAbsolute(path) ? nameBeside(this.name, path) : [],
    );
    return [...new Set(names)].filter((name) => !isOutside(name));
  });

  constructor(name: string, text?: string, cause?: string) {
    this.name = name;
    this.text = text;
    this.cause = cause;
  }
}
