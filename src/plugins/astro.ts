import { existsSync, readFileSync, rmSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { cleanText } from '../compiler/source';
import { findFences } from '../document/markdown/fences';
import { stampIn } from './astro-stamp';
import { loaderImport } from './browser-files';
import { Dependencies, type DevServer } from './dependencies';
import { Embedder, warnOnce, type Host } from './embedder';
import type { MerfolkOptions } from './options';
import { remarkTransformer, type Transformer } from './remark';
import { satteriPlugin } from './satteri';

interface Setup {
  command: string;
  config: { cacheDir: URL; markdown?: object };
  logger: { warn(text: string): void };
  updateConfig(config: object): unknown;
  injectScript(stage: 'page', content: string): void;
}

/** `markdown.processor`, which Astro 5 lacks. */
interface Processor {
  name: string;
  options?: { mdastPlugins?: unknown[]; remarkPlugins?: unknown[] };
}

export interface AstroIntegration {
  name: string;
  hooks: {
    'astro:config:setup': (setup: Setup) => void;
    'astro:server:setup': (setup: {
      server: DevServer;
      refreshContent?: (options: object) => Promise<void>;
    }) => void;
    'astro:build:start': () => void;
  };
}

/** A Vite plugin. MDX may be given a pipeline of its own, which no other integration can reach. */
function missedMdxWarning(
  embedder: Embedder,
  seen: ReadonlySet<string>,
  warn: (text: string) => void,
): object {
  return {
    name: 'merfolk-3d',
    enforce: 'post',
    transform(_code: string, id: string): void {
      if (!id.endsWith('.mdx') || seen.has(resolve(id)) || !existsSync(id)) return;
      const fences = findFences(cleanText(readFileSync(id, 'utf8')), { isMdx: true });
      const missed = fences.find(({ language, content }) => embedder.takes({ info: language, content }));
      if (!missed) return;
      const advice = 'Let mdx() inherit the markdown config, or give merfolk-3d/remark to its remarkPlugins';
      warn(`${relative('.', id)}:${missed.lineStart}: this diagram did not reach the integration. ${advice}`);
    },
  };
}

/**
 * Adds diagrams and their viewer to an Astro site's markdown and MDX.
 *
 * @example
 * export default defineConfig({ integrations: [merfolk()] });
 */
export function astroMerfolk(options: MerfolkOptions = {}): AstroIntegration {
  const embedder = new Embedder(options);
  const failures: Error[] = [];
  const seen = new Set<string>();
  const dependencies = new Dependencies();
  let contentCache: URL;

  function onPage<Result>(path: string | undefined, work: () => Result): Result {
    if (path) seen.add(resolve(path));
    try {
      return work();
    } catch (error) {
      failures.push(error as Error);
      throw error;
    }
  }

  // The options and the stamp stand in the config so that Astro's cache ends when they change.
  function addPlugin(setup: Setup, host: Host, stamp: object): void {
    const { processor } = (setup.config.markdown ?? {}) as { processor?: Processor };
    const transform = remarkTransformer(embedder, host);
    const remark = [
      (): Transformer => (tree, file) => onPage(file.path, () => transform(tree, file)),
      { options, stamp },
    ];
    const satteri = satteriPlugin((fence, page) =>
      onPage(page.path, () => (embedder.takes(fence) ? embedder.embed([fence], page, host)[0] : undefined)),
    );
    const { mdastPlugins, remarkPlugins } = processor?.options ?? {};
    if (!processor) setup.updateConfig({ markdown: { remarkPlugins: [remark] } });
    else if (mdastPlugins) mdastPlugins.push({ ...satteri, merfolk: { options, stamp } });
    else if (remarkPlugins) remarkPlugins.push(remark);
    else {
      throw new Error(
        `merfolk-3d: markdown.processor is "${processor.name}", which takes no plugin of ours. Use satteri() or unified()`,
      );
    }
  }

  return {
    name: 'merfolk-3d',
    hooks: {
      'astro:config:setup': (setup) => {
        contentCache = new URL('data-store.json', setup.config.cacheDir);
        const warn = (text: string): void => setup.logger.warn(text);
        const { stamp, depend } = stampIn(setup.config.cacheDir, dependencies);
        addPlugin(setup, { warn, depend, isDevServer: setup.command === 'dev' }, stamp);
        setup.updateConfig({ vite: { plugins: [missedMdxWarning(embedder, seen, warnOnce(warn))] } });
        setup.injectScript('page', loaderImport());
      },
      'astro:server:setup': ({ server, refreshContent }) =>
        dependencies.watchWith(server, () => void refreshContent?.({})),
      // Astro only logs the error of a collection's entry, and caches the entry as an empty page.
      'astro:build:start': () => {
        if (failures.length === 0) return;
        rmSync(contentCache, { force: true });
        throw failures[0];
      },
    },
  };
}
