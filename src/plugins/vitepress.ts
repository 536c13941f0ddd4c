import { loaderImport } from './browser-files';
import { changeConfig } from './deferred';
import { Dependencies, type DevServer } from './dependencies';
import { Embedder, warnOnce, type Host } from './embedder';
import { addDiagramRule, type MarkdownIt } from './markdown-it';
import type { MerfolkOptions } from './options';
import { VITEPRESS } from './vitepress-blocks';

interface VitePressConfig {
  markdown?: { config?: (markdown: MarkdownIt) => unknown; cache?: boolean };
  vite?: { plugins?: unknown[] };
  head?: unknown[];
  extends?: object;
}

interface ViteConfig {
  command: string;
  logger: { warn(text: string): void };
}

const APP_ENTRY = /\/vitepress\/dist\/client\/app\/index\.js(?:\?|$)/;

/** VitePress marks only its dark mode. Without a mark, the viewer would ask the system. */
const LIGHT_MODE = ['style', {}, 'html:not(.dark) merfolk-diagram{color-scheme:light}'];

/** VitePress keeps one markdown hook, the nearest along the chain of `extends`: that is the one to join. */
function withHook(config: VitePressConfig, hook: (markdown: MarkdownIt) => void): VitePressConfig {
  const { markdown, extends: base } = config;
  if (base && !markdown?.config)
    return { ...config, extends: changeConfig(base, (given) => withHook(given, hook)) };
  const joined = (markdownIt: MarkdownIt): unknown => {
    hook(markdownIt);
    return markdown?.config?.(markdownIt);
  };
  // The dev server's cache knows a page by its own text alone, and would not see a missing import appear.
  return { ...config, markdown: { ...markdown, config: joined, cache: false } };
}

/**
 * Adds diagrams and their viewer to a VitePress config, which may be a function or a promise.
 *
 * @example
 * export default withMerfolk(defineConfig({ title: 'Docs' }));
 */
export function withMerfolk<Config extends object>(config: Config, options?: MerfolkOptions): Config {
  const embedder = new Embedder(options);
  let log: ViteConfig['logger'] = console;
  const warn = (text: string): void => log.warn(`[merfolk-3d] ${text}`);
  const dependencies = new Dependencies();
  const host: Host = { warn: warnOnce(warn), depend: dependencies.add };
  const plugin = {
    name: 'merfolk-3d',
    configResolved({ command, logger }: ViteConfig) {
      log = logger;
      if (command === 'serve') Object.assign(host, { isDevServer: true, warn });
    },
    configureServer: (server: DevServer) => dependencies.watchWith(server),
    // In the app, not in the pages with diagrams: a reader may come to one of those without a page load.
    transform: (code: string, id: string, context?: { ssr?: boolean }) =>
      APP_ENTRY.test(id) && !context?.ssr ? { code: `${code}\n${loaderImport()}`, map: null } : undefined,
  };
  return changeConfig(config, (given: VitePressConfig) => ({
    ...withHook(given, (markdown) => addDiagramRule(markdown, embedder, host, VITEPRESS)),
    head: [...(given.head ?? []), LIGHT_MODE],
    vite: { ...given.vite, plugins: [...(given.vite?.plugins ?? []), plugin] },
  }));
}
