// Each host's less usual set-ups. They are added to its example site for the one build that all its tests share.
import { fenced } from '../support/cli';

const page = (body: string) => `---\ntitle: Unusual\n---\n\n${body}`;
const diagram = (name: string, info = 'merfolk') => fenced(`${name}[${name}] --> End[End]`, info);

const VITEPRESS_CONFIG = `import { withMerfolk } from 'merfolk-3d/vitepress';
const theme = async () => ({
  markdown: { config: (md) => void (md.renderer.rules.hr = () => '<p>Drawn by the theme</p>') },
});
export default withMerfolk(async () => ({
  extends: theme,
  base: '/docs/',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
}));`;

const DOCUSAURUS_CONFIG = `import { withMerfolk } from 'merfolk-3d/docusaurus';
export default withMerfolk(async () => ({
  title: 'Shop docs',
  url: 'https://example.com',
  baseUrl: '/docs/',
  headTags: [{ tagName: 'link', attributes: { rel: 'icon', href: 'data:,' } }],
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false, pages: false }]],
  plugins: [['content-docs', { id: 'more', path: 'more', routeBasePath: 'more' }]],
  themeConfig: { navbar: { title: 'Shop docs' } },
}));`;

const ELEVENTY_CONFIG = `import { HtmlBasePlugin } from '@11ty/eleventy';
import merfolk from 'merfolk-3d/eleventy';
export default function (config) {
  config.addPlugin(merfolk);
  config.addPlugin(HtmlBasePlugin);
  return { pathPrefix: '/docs/' };
}`;

const CODE_GROUP = `::: code-group\n\n${diagram('First', 'merfolk [Picture]')}\n${fenced('let code;', 'js [Code]')}\n<<< @/shop.merfolk#part [File]\n\n:::`;

/** The files to add, and the first node of each diagram on the page `unusual`. */
export const UNUSUAL: Record<string, { files: Record<string, string>; nodes: string[] }> = {
  vitepress: {
    files: {
      '.vitepress/config.js': VITEPRESS_CONFIG,
      'shop.merfolk': 'Whole[w]\n%% #region part\nPart[p]\n%% #endregion part\n',
      'unusual.md': page(
        `${CODE_GROUP}\n\n***\n\n<<< @/shop.merfolk\n\n${diagram('Plain', 'merfolk:no-line-numbers')}\n${diagram('Braced', '{ .merfolk }')}`,
      ),
    },
    nodes: ['First', 'Part', 'Whole', 'Plain', 'Braced'],
  },
  docusaurus: {
    files: {
      'docusaurus.config.mjs': DOCUSAURUS_CONFIG,
      'more/index.md': page(diagram('More')),
      'partials/_shop.mdx': `:::note\n\n${diagram('Partial')}\n:::`,
      'docs/unusual.mdx': page("import Shop from '../partials/_shop.mdx';\n\n<Shop />\n"),
    },
    nodes: ['Partial'],
  },
  eleventy: {
    files: {
      'eleventy.config.js': ELEVENTY_CONFIG,
      '404.md': `---\nlayout: page.liquid\npermalink: 404.html\n---\n${diagram('Lost')}`,
      'unusual.md': page(fenced('{% raw %}\nRaw["{{ x }}"] --> End[End]\n{% endraw %}')),
    },
    nodes: ['Raw'],
  },
  starlight: {
    files: {
      'src/content/docs/unusual.mdx': page(
        `import { Tabs, TabItem } from '@astrojs/starlight/components';\n\n<Tabs>\n  <TabItem label="One">\n` +
          `${diagram('Tabbed').replace(/^(?=.)/gm, '    ')}  </TabItem>\n</Tabs>\n\n:::note\n${diagram('Aside')}:::\n`,
      ),
      'src/pages/plain.md': diagram('Plain'),
    },
    nodes: ['Tabbed', 'Aside'],
  },
};

/** A config that is a promise: its path, and its text. */
export const PROMISED: Record<string, [string, string]> = {
  vitepress: [
    '.vitepress/config.js',
    `import { withMerfolk } from 'merfolk-3d/vitepress';
    export default withMerfolk(Promise.resolve({ title: 'Promised' }));`,
  ],
  docusaurus: [
    'docusaurus.config.mjs',
    `import { withMerfolk } from 'merfolk-3d/docusaurus';
    export default withMerfolk(Promise.resolve({
      title: 'Promised',
      url: 'https://example.com',
      baseUrl: '/',
      presets: [['classic', { docs: { routeBasePath: '/' }, blog: false, pages: false }]],
    }));`,
  ],
};
