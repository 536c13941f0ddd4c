import { byPlace, type Diagnostic, type Span } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import type { Config } from '../compiler/config';
import { Source } from '../compiler/source';
import { compileLoneBlock, compileMarkdown, type ProcessedDiagram } from '../document/blocks';
import { dialectOf } from '../markdown/fences';
import { DiagramText } from './diagram-text';
import { applyEdits, Lines, type Edit, type Range } from './text';

export type DocumentKind = 'merfolk' | 'mermaid' | 'markdown' | 'mdx';

const KINDS = new Map<string, DocumentKind>([
  ['merfolk', 'merfolk'],
  ['mmd', 'mermaid'],
  ['mermaid', 'mermaid'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['mdx', 'mdx'],
]);

/** By a file's extension, or an editor's name for the language. */
export const documentKind = (name: string): DocumentKind | undefined =>
  KINDS.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());

/** One version of a user's file, compiled but not laid out. Every question of an editor is asked of one. */
export class Document {
  readonly text: string;
  readonly kind: DocumentKind;
  readonly config: Config;
  readonly diagrams: DiagramText[] = [];
  readonly diagnostics: Diagnostic[];
  private knownLines?: Lines;
  private knownSource?: Source;

  constructor(text: string, kind: DocumentKind, config: Config) {
    this.text = text;
    this.kind = kind;
    this.config = config;
    try {
      this.diagrams = this.compile().map((compiled) => new DiagramText(this, compiled));
      this.diagnostics = this.diagrams.flatMap(({ graph }) => graph.diagnostics).sort(byPlace);
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      this.diagnostics = error.diagnostics;
    }
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get source(): Source {
    return (this.knownSource ??= new Source(this.text, this.config.limits));
  }

  rangeOf({ line, column, endLine, endColumn }: Span): Range {
    return { start: this.lines.offsetAt(line, column), end: this.lines.offsetAt(endLine, endColumn) };
  }

  diagramAt(offset: number): DiagramText | undefined {
    const line = this.lines.lineAt(offset);
    return this.diagrams.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
  }

  edited(edits: readonly Edit[]): Document {
    return new Document(applyEdits(this.text, edits), this.kind, this.config);
  }

  private compile(): ProcessedDiagram[] {
    const { text, kind, config } = this;
    const isBare = kind === 'merfolk' || kind === 'mermaid';
    // A diagram is often saved together with the fence that it was copied in.
    if (!isBare || /^ *(?:```|~~~)/m.test(text)) {
      const { diagrams } = compileMarkdown(text, config, dialectOf(`.${kind}`));
      if (!isBare || diagrams.length > 0) return diagrams;
    }
    return [compileLoneBlock({ content: text, index: 0, lineStart: 0, lineEnd: Infinity }, config)];
  }
}
