import { resolve } from 'node:path';
import { cached } from '../text/memoize';

/** What the presets need of Vite's dev server. */
export interface DevServer {
  watcher: {
    add(files: string | string[]): unknown;
    on(event: 'all', listener: (event: string, file: string) => void): unknown;
    emit(event: 'change', file: string): unknown;
  };
}

/** Which files went into which pages, by absolute paths. It only grows: a page is at worst built once too often. */
export class Dependencies {
  private readonly pagesByFile = new Map<string, Set<string>>();
  private readonly filesByPage = new Map<string, Set<string>>();
  private server?: DevServer;

  readonly add = (file: string, page?: string): void => {
    if (!this.pagesByFile.has(file)) this.server?.watcher.add(file);
    const pages = cached(this.pagesByFile, file, () => new Set<string>());
    if (page === undefined) return;
    pages.add(resolve(page));
    cached(this.filesByPage, resolve(page), () => new Set<string>()).add(file);
  };

  get files(): string[] {
    return [...this.pagesByFile.keys()];
  }

  readonly filesOf = (page: string): string[] => [...(this.filesByPage.get(resolve(page)) ?? [])];

  /** When a file changes, appears or goes, the server hears that its pages have changed. */
  watchWith(server: DevServer, onChange?: () => void): void {
    this.server = server;
    server.watcher.add(this.files);
    server.watcher.on('all', (_event, file) => {
      const pages = this.pagesByFile.get(resolve(file));
      if (!pages) return;
      onChange?.();
      for (const page of pages) server.watcher.emit('change', page);
    });
  }
}
