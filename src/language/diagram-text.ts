import type { Span } from '../../grammar/diagnostic';
import { isFlowchart, otherMermaidKind } from '../../grammar/dialect';
import { splitMerfolk, type Stretch } from '../../grammar/merfolk/lexemes';
import { isPastLimit } from '../compiler/compile';
import type { Diagram, MerfolkBlock } from '../document/diagram';
import type { Graph } from '../model/graph';
import { lastWhere } from '../text/last-where';
import type { Document } from './document';
import { findOccurrences, type Occurrence } from './occurrences';
import { Lines, type Range } from './text';

/**
 * A diagram of a document. The grammar reads `text`, which lacks the margins of lists and quotes and what
 * `cleanText` takes out, so an offset is either "inner", in that text, or in the document's.
 */
export class DiagramText {
  readonly document: Document;
  readonly compiled: Diagram;
  readonly block: MerfolkBlock;
  readonly graph: Graph;
  readonly text: string;
  private knownLines?: Lines;
  private knownOccurrences?: Occurrence[];

  constructor(document: Document, compiled: Diagram) {
    this.document = document;
    this.compiled = compiled;
    this.block = compiled.block;
    this.graph = compiled.model;
    this.text = compiled.block.content;
  }

  get isFenced(): boolean {
    return this.block.lineStart > 0;
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  /** In the document, without the lines of the fence itself. */
  get firstLine(): number {
    return this.block.lineStart + 1;
  }

  get lastLine(): number {
    return Math.min(this.block.lineEnd, this.document.lines.count);
  }

  get isMerfolk(): boolean {
    return !isFlowchart(this.text) && otherMermaidKind(this.text) === undefined;
  }

  /** Nothing is known of such a diagram, and reading it again would cost as much as the first time. */
  get isPastLimit(): boolean {
    return isPastLimit(this.graph);
  }

  /** What a new line starts with, to be inside the fence's lists and quotes. */
  get margin(): string {
    const opening = this.isFenced ? this.document.lines.content(this.block.lineStart) : '';
    return opening.slice(0, Math.max(0, opening.search(/```|~~~|:::/))).replace(/[^\s>]/g, ' ');
  }

  /** Each place where a node or a flow path is named, in order. */
  get occurrences(): Occurrence[] {
    return (this.knownOccurrences ??= this.isPastLimit ? [] : findOccurrences(this));
  }

  /** For Merfolk only. */
  split(visit: (stretch: Stretch) => void): void {
    if (!this.isPastLimit) splitMerfolk(this.text, this.document.config.limits, visit);
  }

  innerRangeOf({ line, column, endLine, endColumn }: Span): Range {
    return { start: this.lines.offsetAt(line, column), end: this.lines.offsetAt(endLine, endColumn) };
  }

  toDocument({ start, end }: Range): Range {
    const { lines, document } = this;
    const [line, endLine] = [lines.lineAt(start), lines.lineAt(end)];
    const [column, endColumn] = [start - lines.start(line) + 1, end - lines.start(endLine) + 1];
    return document.rangeOf(this.compiled.locate({ line, column, endLine, endColumn }));
  }

  toInner(offset: number): number {
    const line = this.document.lines.lineAt(offset) - this.block.lineStart;
    const isBefore = (at: number): boolean => this.toDocument({ start: at, end: at }).start <= offset;
    return lastWhere(this.lines.start(line), this.lines.end(line), isBefore);
  }
}
