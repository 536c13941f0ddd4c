import MarkdownIt from 'markdown-it';
import { describe, expect, it, vi } from 'vitest';
import astro from '../../src/astro';
import eleventy from '../../src/eleventy';
import { withMerfolk as docusaurus } from '../../src/docusaurus';
import { withMerfolk as vitepress } from '../../src/vitepress';
import { fenced, project } from '../support/cli';

// `npm run test:sites` runs the presets in their hosts. These are the configs that the example sites lack.

describe('the VitePress preset', () => {
  it("keeps the site's own markdown hook, Vite plugins and head", () => {
    const own = { markdown: { config: vi.fn() }, vite: { plugins: ['own'] }, head: [['meta', {}]] };
    const config = vitepress(own);
    const markdown = new MarkdownIt();
    config.markdown.config(markdown);
    expect(own.markdown.config).toHaveBeenCalledWith(markdown);
    expect([config.vite.plugins[0], config.head[0]]).toEqual(['own', ['meta', {}]]);
  });

  it('takes a promise, and joins the hook of the config that it extends', async () => {
    const base = { markdown: { config: vi.fn() } };
    const config = await vitepress(Promise.resolve({ title: 'Docs', extends: { extends: base } }));
    const markdown = new MarkdownIt();
    config.extends.extends.markdown.config(markdown);
    expect([config.title, 'markdown' in config, base.markdown.config.mock.calls.length]).toEqual([
      'Docs',
      false,
      1,
    ]);
    expect(markdown.render(fenced('A[a]'))).toContain('<merfolk-diagram');
  });

  it('places the error of a snippet in its own file', () => {
    const { path } = project({ 'a.merfolk': 'A[a]\n%% #region bad\nA -> B\n%% #endregion bad' });
    const markdown = new MarkdownIt();
    markdown.core.ruler.push(
      'snippet',
      ({ tokens }) => void Object.assign(tokens[0], { src: [path('a.merfolk'), 'bad'] }),
    );
    vitepress({ markdown: { config: vi.fn() } }).markdown.config(markdown);
    expect(() => markdown.render(fenced(''))).toThrow('a.merfolk:3:3: ');
  });

  it('shows an error in place in a dev server', () => {
    const config = vitepress({ markdown: { config: vi.fn() }, vite: { plugins: [vi.fn()].slice(1) } });
    const logger = { warn: vi.fn() };
    Object(config.vite.plugins[0]).configResolved({ command: 'serve', logger });
    const markdown = new MarkdownIt();
    config.markdown.config(markdown);
    expect(markdown.render('```merfolk\nA -> B\n```')).toContain('merfolk-error');
    expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('2:3: '));
  });
});

describe('the Docusaurus preset', () => {
  it('reaches every content plugin, and keeps what the site had', () => {
    const ours = expect.any(Function);
    const config = docusaurus({
      presets: [
        ['@docusaurus/preset-classic', { docs: { beforeDefaultRemarkPlugins: ['own'] }, blog: false }],
      ],
      plugins: [['content-docs', { id: 'api' }], '@docusaurus/plugin-content-blog', 'other', false],
      clientModules: ['own.js'],
    });
    expect(config).toEqual({
      presets: [
        [
          '@docusaurus/preset-classic',
          {
            docs: { beforeDefaultRemarkPlugins: ['own', ours] },
            blog: false,
            pages: { beforeDefaultRemarkPlugins: [ours] },
          },
        ],
      ],
      plugins: [
        ['content-docs', { id: 'api', beforeDefaultRemarkPlugins: [ours] }],
        ['@docusaurus/plugin-content-blog', { beforeDefaultRemarkPlugins: [ours] }],
        'other',
        false,
        ours,
        ours,
      ],
      clientModules: ['own.js', expect.stringMatching(/loader\.js$/)],
    });
  });

  it('takes a promise or a function, and scoped short names', async () => {
    const own = { presets: ['@docusaurus/classic'], plugins: ['@docusaurus/content-docs'] };
    for (const { presets, plugins } of [await docusaurus(Promise.resolve(own)), docusaurus(() => own)()]) {
      expect(presets[0][1]).toHaveProperty('docs.beforeDefaultRemarkPlugins');
      expect(plugins[0][1]).toHaveProperty('beforeDefaultRemarkPlugins');
    }
  });

  it('says so when it finds nothing that reads markdown', () => {
    expect(() => docusaurus({ presets: ['other'] })).toThrow('merfolk-3d/remark');
  });
});

describe('the Astro integration', () => {
  function setUp(processor: object) {
    const [updateConfig, warn] = [vi.fn(), vi.fn()];
    const config = { cacheDir: new URL('file:///cache/'), markdown: { processor } };
    astro().hooks['astro:config:setup']({
      command: 'build',
      config,
      logger: { warn },
      updateConfig,
      injectScript: vi.fn(),
    });
    return { warn, vitePlugin: updateConfig.mock.lastCall?.[0].vite.plugins[0] };
  }

  it('joins the unified processor, and refuses one that it cannot join', () => {
    const options = { remarkPlugins: [] };
    setUp({ name: 'unified', options });
    expect(options.remarkPlugins).toEqual([[expect.any(Function), expect.objectContaining({ options: {} })]]);
    expect(() => setUp({ name: 'other' })).toThrow('markdown.processor is "other"');
  });

  it('names an MDX diagram that went through a pipeline of its own', () => {
    const { warn, vitePlugin } = setUp({ name: 'satteri', options: { mdastPlugins: [] } });
    vitePlugin.transform('', project({ 'a.mdx': `text\n\n${fenced('A[a]')}` }).path('a.mdx'));
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('a.mdx:3: this diagram did not reach'));
  });
});

it.each([
  ['/docs/', '/a/b/', ['/docs/']],
  ['/', '/a/b/', ['/', '../../']],
  ['/', '/404.html', ['/']],
])('gives Eleventy, with the prefix %s, the loader for %s', (pathPrefix, url, folders) => {
  const [addTransform, idle] = [vi.fn(), vi.fn()];
  eleventy({
    pathPrefix,
    addTransform,
    addPreprocessor: idle,
    amendLibrary: idle,
    addPassthroughCopy: idle,
    addWatchTarget: idle,
  });
  const html: string = addTransform.mock.lastCall?.[1].call(
    { page: { url, outputPath: 'a.html' } },
    '</head>',
  );
  expect(html.match(/(?<=src=")[^"]*(?=merfolk-3d\/loader\.js)/g)).toEqual(folders);
});
