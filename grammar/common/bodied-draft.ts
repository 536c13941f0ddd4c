import type { Statement } from '../ast';
import type { Span } from '../diagnostic';
import { Draft } from './draft';
import type { Part } from './parts';

/** For kinds whose nodes have a body of rows in braces: classes and entities. */
export class BodiedDraft extends Draft {
  private opened?: { part: Part; span: Span };

  /** Undefined if the statement that opened the body could not be read. */
  protected get body(): Part | undefined {
    return this.opened?.part;
  }

  openBody(part: Part, span: Span): void {
    this.reportOpenBody();
    this.opened = { part, span };
  }

  closeBody(): void {
    this.opened = undefined;
  }

  override finish(): Statement[] {
    this.reportOpenBody();
    return super.finish();
  }

  private reportOpenBody(): void {
    if (this.opened) this.reportUnclosed({ word: '{', span: this.opened.span });
  }
}
