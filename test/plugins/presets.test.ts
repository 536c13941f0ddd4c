import MarkdownIt from 'markdown-it';
import { describe, expect, it, vi } from 'vitest';
import { withMerfolk as docusaurus } from '../../src/docusaurus';
import { withMerfolk as vitepress } from '../../src/vitepress';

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
      ],
      clientModules: ['own.js', expect.stringMatching(/loader\.js$/)],
    });
  });

  it('says so when it finds nothing that reads markdown', () => {
    expect(() => docusaurus({ presets: ['other'] })).toThrow('merfolk-3d/remark');
  });
});
