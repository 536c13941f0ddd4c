import { browserFile, builtFile } from './browser-files';
import { changeConfig } from './deferred';
import { Dependencies } from './dependencies';
import { partialsPlugin } from './docusaurus-partials';
import { Embedder, warnOnce, type Host } from './embedder';
import type { MerfolkOptions } from './options';
import { remarkTransformer } from './remark';

type Options = Record<string, unknown>;
type Extend = (options?: Options) => Options;

const CLASSIC_PRESET = /^(?:@docusaurus\/)?classic$|@docusaurus[/\\]preset-classic\b/;
const CONTENT_PLUGIN =
  /^(?:@docusaurus\/)?content-(?:docs|blog|pages)$|@docusaurus[/\\]plugin-content-(?:docs|blog|pages)\b/;

/** An entry of `presets` or `plugins` is a name, or a name with options, or something that is not ours. */
function extendEntries(entries: unknown[], names: RegExp, extend: Extend): unknown[] {
  return entries.map((entry) => {
    const [name, options] = (Array.isArray(entry) ? entry : [entry]) as [unknown, Options?];
    return typeof name === 'string' && names.test(name) ? [name, extend(options)] : entry;
  });
}

/** A Docusaurus plugin. Webpack's cache and its dev server then follow what a page imports. */
const dependenciesPlugin =
  ({ filesOf }: Dependencies) =>
  (): object => {
    const use = [{ loader: builtFile('webpack-loader.js'), options: { filesOf } }];
    // Not by `test`: Docusaurus takes such a rule for one that compiles the markdown.
    const rule = { resource: (path: string) => /\.mdx?$/i.test(path), enforce: 'post', use };
    return { name: 'merfolk-3d-imports', configureWebpack: () => ({ module: { rules: [rule] } }) };
  };

function extendConfig(config: object, remarkPlugin: unknown, dependencies: Dependencies): object {
  const { presets = [], plugins = [], clientModules = [] } = config as Record<string, unknown[] | undefined>;
  // Before the default plugins, which would give Mermaid's fences to the Mermaid theme.
  const extendContent: Extend = (content = {}) => ({
    ...content,
    beforeDefaultRemarkPlugins: [...((content.beforeDefaultRemarkPlugins as unknown[]) ?? []), remarkPlugin],
  });
  const extendPreset: Extend = (preset = {}) => {
    const parts = ['docs', 'blog', 'pages'].filter((part) => preset[part] !== false);
    return {
      ...preset,
      ...Object.fromEntries(parts.map((part) => [part, extendContent(preset[part] as Options)])),
    };
  };
  const extended = {
    presets: extendEntries(presets, CLASSIC_PRESET, extendPreset),
    plugins: extendEntries(plugins, CONTENT_PLUGIN, extendContent),
  };
  const isSame = (before: unknown[], after: unknown[]): boolean =>
    before.every((entry, at) => entry === after[at]);
  if (isSame(presets, extended.presets) && isSame(plugins, extended.plugins)) {
    throw new Error(
      'merfolk-3d: the config has neither the classic preset nor a docs, blog or pages plugin. ' +
        'Give merfolk-3d/remark to the plugin that reads your markdown, and list merfolk-3d/loader in clientModules.',
    );
  }
  return {
    ...config,
    presets: extended.presets,
    plugins: [...extended.plugins, partialsPlugin(remarkPlugin), dependenciesPlugin(dependencies)],
    clientModules: [...clientModules, browserFile('loader.js')],
  };
}

/**
 * Adds diagrams and their viewer to a Docusaurus config, which may be a function or a promise.
 *
 * @example
 * export default withMerfolk({ title: 'Docs', url: 'https://example.com', baseUrl: '/', presets: ['classic'] });
 */
export function withMerfolk<Config extends object>(config: Config, options?: MerfolkOptions): Config {
  const embedder = new Embedder(options);
  // Docusaurus drops a file's messages, and its logger is the console with this prefix.
  const warn = (text: string): void => console.warn(`[WARNING] merfolk-3d: ${text}`);
  const dependencies = new Dependencies();
  const buildHost: Host = { warn: warnOnce(warn), depend: dependencies.add };
  const remarkPlugin = (): unknown =>
    remarkTransformer(
      embedder,
      process.env.NODE_ENV === 'development' ? { ...buildHost, warn, isDevServer: true } : buildHost,
    );
  return changeConfig(config, (given) => extendConfig(given, remarkPlugin, dependencies));
}
