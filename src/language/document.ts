import { byPlace, type Finding, type Span } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import type { Config } from '../compiler/config';
import { compileDocument, type DocumentOptions } from '../document/compile';
import type { Language } from '../document/languages';
import { isAboutLoading } from '../graphics/icon-notes';
import { DiagramText } from './diagram-text';
import { applyEdits, Lines, type Edit, type Range } from './text';

/** One version of a user's file, compiled but not laid out. Every question of an editor is asked of one. */
export class Document {
  readonly text: string;
  /** What its name or its editor says. */
  readonly language: Language;
  readonly config: Config;
  readonly diagrams: DiagramText[] = [];
  /** With the notes. */
  readonly diagnostics: Finding[];
  private knownLines?: Lines;

  /** With `fence`, the text is the content of one. */
  constructor(text: string, language: Language, config: Config, fence?: DocumentOptions['fence']) {
    this.text = text;
    this.language = language;
    this.config = config;
    try {
      const { diagrams, diagnostics, notes } = compileDocument(text, { language, config, fence });
      this.diagrams = diagrams.map((compiled) => new DiagramText(this, compiled));
      this.diagnostics = [...diagnostics, ...notes.filter((note) => !isAboutLoading(note))].sort(byPlace);
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      this.diagnostics = error.diagnostics;
    }
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  rangeOf({ line, column, endLine, endColumn }: Span): Range {
    return { start: this.lines.offsetAt(line, column), end: this.lines.offsetAt(endLine, endColumn) };
  }

  diagramAt(offset: number): DiagramText | undefined {
    const line = this.lines.lineAt(offset);
    return this.diagrams.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
  }

  edited(edits: readonly Edit[]): Document {
    return new Document(applyEdits(this.text, edits), this.language, this.config);
  }
}
