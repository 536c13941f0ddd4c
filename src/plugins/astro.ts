import { rmSync } from 'node:fs';
import { loaderImport } from './browser-files';
import { Embedder } from './embedder';
import type { MerfolkOptions } from './options';
import { remarkTransformer, type Transformer } from './remark';

interface Setup {
  command: string;
  config: { cacheDir: URL };
  logger: { warn(text: string): void };
  updateConfig(config: object): unknown;
  injectScript(stage: 'page', content: string): void;
}

export interface AstroIntegration {
  name: string;
  hooks: { 'astro:config:setup': (setup: Setup) => void; 'astro:build:start': () => void };
}

/**
 * Adds diagrams and their viewer to an Astro site's markdown and MDX.
 *
 * @example
 * export default defineConfig({ integrations: [merfolk()] });
 */
export function astroMerfolk(options?: MerfolkOptions): AstroIntegration {
  const embedder = new Embedder(options);
  const failures: Error[] = [];
  let contentCache: URL;
  return {
    name: 'merfolk-3d',
    hooks: {
      'astro:config:setup': (setup) => {
        contentCache = new URL('data-store.json', setup.config.cacheDir);
        const host = {
          warn: (text: string) => setup.logger.warn(text),
          isDevServer: setup.command === 'dev',
        };
        const transform = remarkTransformer(embedder, host);
        const plugin = (): Transformer => (tree, file) => {
          try {
            return transform(tree, file);
          } catch (error) {
            failures.push(error as Error);
            throw error;
          }
        };
        // The options stand in the config so that Astro's cache ends when they change.
        setup.updateConfig({ markdown: { remarkPlugins: [[plugin, options ?? {}]] } });
        setup.injectScript('page', loaderImport());
      },
      // Astro only logs the error of a collection's entry, and caches the entry as an empty page.
      'astro:build:start': () => {
        if (failures.length === 0) return;
        rmSync(contentCache, { force: true });
        throw failures[0];
      },
    },
  };
}
