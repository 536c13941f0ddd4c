import { splitMerfolk, type Stretch } from '../../grammar/merfolk/lexemes';
import { isPastLimit } from '../compiler/compile';
import { cleanText } from '../compiler/source';
import type { Diagram, MerfolkBlock } from '../document/diagram';
import { hasSecrets, holdsFences } from '../document/languages';
import type { Graph } from '../model/graph';
import { lastWhere } from '../text/last-where';
import type { Document } from './document';
import { isIn, NO_MENTIONS, type Mentions, type Occurrence } from './occurrences';
import { Passage } from './passage';

/** A diagram of a document, compiled. */
export class DiagramText extends Passage {
  readonly document: Document;
  readonly compiled: Diagram;
  readonly block: MerfolkBlock;
  /** What it shows. */
  readonly graph: Graph;
  /** All that it declares and imports. */
  readonly model: Graph;
  private knownOccurrences?: Occurrence[];

  constructor(document: Document, compiled: Diagram) {
    const { block, language, locate, model: graph } = compiled;
    const file = { name: document.name, text: document.text };
    // The compiler keeps no text that may hold secrets, but an editor shows it anyway.
    const content = hasSecrets(language) ? cleanText(file.text) : block.content;
    super({ ...block, content, language, file, locate }, document.config.limits, () => document.lines);
    this.document = document;
    this.compiled = compiled;
    this.block = block;
    this.graph = graph;
    this.model = graph.viewOf ?? graph;
  }

  get isFenced(): boolean {
    return this.block.lineStart > 0 && holdsFences(this.document.found);
  }

  /** In the document, without the lines of the fence itself. */
  get firstLine(): number {
    return this.block.lineStart + 1;
  }

  get lastLine(): number {
    return Math.min(this.block.lineEnd, this.document.lines.count);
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

  override get mentions(): Mentions {
    return this.isPastLimit ? NO_MENTIONS : super.mentions;
  }

  /** Each place where a node or a flow path of its model is named, in order. */
  get occurrences(): Occurrence[] {
    const { model } = this;
    return (this.knownOccurrences ??= this.mentions.names.flatMap((each): Occurrence | [] => {
      if (!each.isLoose || isIn(model, each)) return each;
      const holder = model.getNode(model.getNode(each.member ?? '')?.parent ?? '');
      return holder?.name === each.name ? { ...each, name: holder.id, form: 'indirect' } : [];
    }));
  }

  /** For Merfolk only. */
  split(visit: (stretch: Stretch) => void): void {
    if (!this.isPastLimit) splitMerfolk(this.text, this.limits, visit);
  }

  toInner(offset: number): number {
    const line = this.document.lines.lineAt(offset) - this.block.lineStart;
    const isBefore = (at: number): boolean => this.toDocument({ start: at, end: at }).start <= offset;
    return lastWhere(this.lines.start(line), this.lines.end(line), isBefore);
  }
}
