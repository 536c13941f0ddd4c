import type * as lsp from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Document } from '../language/document';
import type { Edit, Range } from '../language/text';

/** A document, and the way between its offsets and the protocol's positions: UTF-16 columns, and lines from 0. */
export class OpenFile {
  readonly uri: string;
  readonly version: number;
  readonly document: Document;
  private readonly text: TextDocument;

  constructor(text: TextDocument, document: Document) {
    this.uri = text.uri;
    this.version = text.version;
    this.text = text;
    this.document = document;
  }

  offsetAt(position: lsp.Position): number {
    return this.text.offsetAt(position);
  }

  range({ start, end }: Range): lsp.Range {
    return { start: this.text.positionAt(start), end: this.text.positionAt(end) };
  }

  location(range: Range): lsp.Location {
    return { uri: this.uri, range: this.range(range) };
  }

  edits(edits: readonly Edit[]): lsp.TextEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }

  change(edits: readonly Edit[]): lsp.WorkspaceEdit {
    return { changes: { [this.uri]: this.edits(edits) } };
  }
}
