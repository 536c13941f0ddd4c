import { tagHtml, type Tag } from '../formats/html/markup';
import { loaderImport } from './browser-files';
import { Embedder, warnOnce, type Host } from './embedder';
import { addDiagramRule, type MarkdownIt } from './markdown-it';
import type { MerfolkOptions } from './options';

interface VitePressConfig {
  markdown?: { config?: (markdown: MarkdownIt) => unknown };
  vite?: { plugins?: unknown[] };
}

interface ViteConfig {
  command: string;
  logger: { warn(text: string): void };
}

const APP_ENTRY = /\/vitepress\/dist\/client\/app\/index\.js(?:\?|$)/;

/** `v-pre` keeps Vue from reading `{{`, and from looking for a component of the element's name. */
const vueHtml = (tag: Tag): string => `<div v-pre>${tagHtml(tag)}</div>`;

/** VitePress marks only its dark mode. Without a mark, the viewer would ask the system. */
const LIGHT_MODE = ['style', {}, 'html:not(.dark) merfolk-diagram{color-scheme:light}'];

/**
 * Adds diagrams and their viewer to a VitePress config.
 *
 * @example
 * export default withMerfolk(defineConfig({ title: 'Docs' }));
 */
export function withMerfolk<Config extends object>(config: Config, options?: MerfolkOptions): Config {
  const { markdown, vite, head = [] } = config as VitePressConfig & { head?: unknown[] };
  const embedder = new Embedder(options);
  let log: ViteConfig['logger'] = console;
  const warn = (text: string): void => log.warn(`[merfolk-3d] ${text}`);
  const host: Host = { warn: warnOnce(warn) };
  const plugin = {
    name: 'merfolk-3d',
    configResolved({ command, logger }: ViteConfig) {
      log = logger;
      if (command === 'serve') Object.assign(host, { isDevServer: true, warn });
    },
    // In the app, not in the pages with diagrams: a reader may come to one of those without a page load.
    transform: (code: string, id: string, context?: { ssr?: boolean }) =>
      APP_ENTRY.test(id) && !context?.ssr ? { code: `${code}\n${loaderImport()}`, map: null } : undefined,
  };
  return {
    ...config,
    head: [...head, LIGHT_MODE],
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), plugin] },
    markdown: {
      ...markdown,
      config(markdownIt: MarkdownIt) {
        addDiagramRule(markdownIt, embedder, host, vueHtml);
        return markdown?.config?.(markdownIt);
      },
    },
  };
}
