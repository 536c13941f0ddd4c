import type { ImportedTexts } from '../../../src/lsp/messages';

export const TYPING_PAUSE_MILLISECONDS = 200;

/** Gives previews the files that they import, and says when those may have changed. */
export class ImportsWatch {
  readonly listeners = new Set<() => void>();
  private readonly ask: (uri: string) => Promise<ImportedTexts>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(ask: ImportsWatch['ask']) {
    this.ask = ask;
  }

  /** Without a server there are none, and the preview says that it cannot import. */
  of(uri: string): Promise<ImportedTexts | undefined> {
    return this.ask(uri).catch(() => undefined);
  }

  changed(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.listeners.forEach((listener) => listener()),
      TYPING_PAUSE_MILLISECONDS,
    );
  }
}
