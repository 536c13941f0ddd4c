import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import MarkdownIt from 'markdown-it';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { describe, expect, it, vi } from 'vitest';
import astro from '../../src/astro';
import { withMerfolk as docusaurus } from '../../src/docusaurus';
import eleventy from '../../src/eleventy';
import markdownItMerfolk from '../../src/markdown-it';
import type { MerfolkOptions } from '../../src/plugins/options';
import addDependencies from '../../src/plugins/webpack-loader';
import remarkMerfolk from '../../src/remark';
import { withMerfolk as vitepress } from '../../src/vitepress';
import { fenced, project } from '../support/cli';

const MODEL = 'web[Web] --> api[Gateway]\nmail[Mailer]';
const PAGE = `# View\n\n${fenced('import "../model.merfolk"\nshow around web')}`;

const remark = (...plugin: [never, unknown?]) =>
  unified().use(remarkParse).use([plugin]).use(remarkRehype).use(rehypeStringify);

const RENDERERS = {
  remark(options: MerfolkOptions) {
    const processor = remark(remarkMerfolk as never, options);
    return (value: string, path?: string) => String(processor.processSync({ value, path }));
  },
  'markdown-it'(options: MerfolkOptions) {
    const markdown = new MarkdownIt().use(markdownItMerfolk, options);
    return (text: string, path?: string) => markdown.render(text, { path });
  },
};

describe.each(Object.entries(RENDERERS))('%s', (_name, rendererWith) => {
  it('follows an import inside its root, and tells of it, also of a missing one', () => {
    const { folder: root, path, write } = project({ 'docs/a.md': PAGE });
    const onDependency = vi.fn();
    const render = () => rendererWith({ root, onDependency, onWarning: vi.fn() })(PAGE, path('docs/a.md'));
    expect(render).toThrow(/a\.md:4:8: .*no such file/);
    expect(onDependency.mock.calls).toEqual([[path('model.merfolk'), path('docs/a.md')]]);
    write('model.merfolk', MODEL);
    expect([render().includes('Gateway'), render().includes('Mailer')]).toEqual([true, false]);
    expect(() => rendererWith({ root: path('docs'), onWarning: vi.fn() })(PAGE, path('docs/a.md'))).toThrow(
      'it is outside',
    );
  });

  it('places an error in the imported file, with that line', () => {
    const { folder: root, path } = project({ 'model.merfolk': `${MODEL}\nweb -> mail`, 'docs/a.md': PAGE });
    expect(() => rendererWith({ root })(PAGE, path('docs/a.md'))).toThrow(
      /^\S*model\.merfolk:3:5: .*\n {2}web -> mail/,
    );
  });

  it('warns once, however many fences and pages import the file', () => {
    const { folder: root, path } = project({ 'model.merfolk': `${MODEL}\nweb --> nobody`, 'docs/a.md': '' });
    const onWarning = vi.fn();
    const render = rendererWith({ root, onWarning });
    for (const page of ['a', 'b']) render(PAGE + PAGE, path(`docs/${page}.md`));
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('model.merfolk:3:9: ')]]);
  });

  it('imports a fence of its own page, which needs no file', () => {
    const onWarning = vi.fn();
    const text = `# Model\n\n${fenced(`${MODEL}\nweb --> nobody`)}\n# View\n\n${fenced('import "#Model"\nshow mail')}`;
    const [, , view] = rendererWith({ onWarning })(text).split('<merfolk-diagram');
    expect([view.includes('Mailer'), view.includes('Gateway')]).toEqual([true, false]);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^6:9: /)]]);
  });
});

it('remark puts the message of an imported file at the import', () => {
  const { folder: root, path } = project({ 'model.merfolk': `${MODEL}\nweb --> nobody`, 'docs/a.md': PAGE });
  const { messages } = remark(remarkMerfolk as never, { root }).processSync({
    value: PAGE,
    path: path('docs/a.md'),
  });
  expect(messages).toMatchObject([{ line: 4, reason: expect.stringContaining('model.merfolk:3:9: ') }]);
});

describe('a preset tells its host', () => {
  const devServer = () => {
    const watcher = Object.assign(new EventEmitter(), { add: vi.fn() });
    const changed: string[] = [];
    watcher.on('change', (file) => changed.push(file));
    return { watcher, changed };
  };

  it('VitePress: by the page’s includes, and by its watcher when a missing file appears', () => {
    const { folder: root, path, write } = project({ 'docs/a.md': PAGE });
    const config = vitepress(
      { markdown: { config: vi.fn() }, vite: { plugins: [Object()].slice(1) } },
      { root },
    );
    const [markdown, server, [plugin]] = [new MarkdownIt(), devServer(), config.vite.plugins];
    plugin.configResolved({ command: 'serve', logger: { warn: vi.fn() } });
    plugin.configureServer(server);
    config.markdown.config(markdown);
    const includes = () => {
      const env = { path: path('docs/a.md'), includes: [] };
      markdown.render(PAGE, env);
      return env.includes;
    };
    expect(includes()).toEqual([]);
    write('model.merfolk', MODEL);
    server.watcher.emit('all', 'add', path('model.merfolk'));
    expect([server.changed, includes()]).toEqual([[path('docs/a.md')], [path('model.merfolk')]]);
  });

  it('Eleventy: by a target for its root, which never has ".." in it', () => {
    const [addWatchTarget, idle] = [vi.fn(), vi.fn()];
    const config = {
      addTransform: idle,
      addPreprocessor: idle,
      amendLibrary: idle,
      addPassthroughCopy: idle,
    };
    for (const root of ['model', '..']) eleventy({ ...config, addWatchTarget }, { root });
    expect(addWatchTarget.mock.calls.flat()).toEqual([
      'model/**/*.{md,markdown,mdx,merfolk,mmd,mermaid,dot,gv,yaml,yml}',
      `${resolve('..').replaceAll('\\', '/')}/**/*.{merfolk,mmd,mermaid,dot,gv,yaml,yml}`,
    ]);
  });

  it('Docusaurus: by a loader', () => {
    const { folder: root, path } = project({ 'model.merfolk': MODEL, 'docs/a.md': PAGE });
    const { plugins } = docusaurus({ plugins: [Object(['content-docs'])] }, { root });
    remark(plugins[0][1].beforeDefaultRemarkPlugins[0] as never).processSync({
      value: PAGE,
      path: path('docs/a.md'),
    });
    const [{ use }] = plugins.at(-1)().configureWebpack().module.rules;
    const [addDependency, addMissingDependency, callback] = [vi.fn(), vi.fn(), vi.fn()];
    const page = { resourcePath: path('docs/a.md'), getOptions: () => use[0].options };
    addDependencies.call({ ...page, addDependency, addMissingDependency, callback }, 'code', 'map');
    expect(addDependency.mock.calls).toEqual([[path('model.merfolk')]]);
    expect(callback).toHaveBeenCalledWith(null, 'code', 'map');
  });

  it('Astro: by a config that changes with the file, also in the next run', () => {
    const { folder: root, path, write } = project({ 'model.merfolk': MODEL, 'docs/a.md': PAGE });
    const start = () => {
      const [{ hooks }, remarkPlugins] = [astro({ root }), [] as [never][]];
      const markdown = { processor: { name: 'unified', options: { remarkPlugins } } };
      const config = { cacheDir: pathToFileURL(path('cache/')), markdown };
      const idle = vi.fn();
      hooks['astro:config:setup']({
        command: 'dev',
        config,
        logger: { warn: idle },
        updateConfig: idle,
        injectScript: idle,
      });
      return { hooks, plugin: remarkPlugins[0][0], stamp: JSON.stringify(markdown) };
    };
    const [{ hooks, plugin }, server, refreshContent] = [start(), devServer(), vi.fn()];
    hooks['astro:server:setup']({ server, refreshContent });
    remark(plugin).processSync({ value: PAGE, path: path('docs/a.md') });
    const { stamp } = start();
    expect(start().stamp).toBe(stamp);
    write('model.merfolk', `${MODEL}\nmore[More]`);
    expect(start().stamp).not.toBe(stamp);
    server.watcher.emit('all', 'change', path('model.merfolk'));
    expect([server.changed, refreshContent.mock.calls.length]).toEqual([[path('docs/a.md')], 1]);
  });
});
