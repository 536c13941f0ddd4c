import type * as lsp from 'vscode-languageserver';
import type { Document } from '../language/document';
import type { Place } from '../language/files';
import type { Edit } from '../language/text';
import { pushTo } from '../model/id-list';
import type { Folder } from './folder';
import type { SourceText } from './source-text';

/** A compiled file, and the way between its offsets and the protocol's positions. */
export class OpenFile {
  readonly uri: string;
  readonly document: Document;
  readonly folder: Folder;
  /** Its own text, and then those that it was compiled with. */
  readonly sources: readonly SourceText[];

  constructor(document: Document, folder: Folder, sources: readonly SourceText[]) {
    this.uri = folder.uriOf(document.name);
    this.document = document;
    this.folder = folder;
    this.sources = sources;
  }

  offsetAt(position: lsp.Position): number {
    return this.sources[0].positions().offsetAt(position);
  }

  range({ file, start, end }: Place): lsp.Range {
    const positions = (file === undefined ? this.sources[0] : this.folder.source(file)).positions();
    return { start: positions.positionAt(start), end: positions.positionAt(end) };
  }

  location(place: Place): lsp.Location {
    return {
      uri: place.file === undefined ? this.uri : this.folder.uriOf(place.file),
      range: this.range(place),
    };
  }

  edits(edits: readonly Edit[]): lsp.TextEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }

  change(edits: readonly (Edit & Place)[]): lsp.WorkspaceEdit {
    const changes = new Map<string, lsp.TextEdit[]>([[this.uri, []]]);
    for (const edit of edits) {
      const { uri, range } = this.location(edit);
      pushTo(changes, uri, { range, newText: edit.text });
    }
    return { changes: Object.fromEntries(changes) };
  }
}
