import { withMerfolk } from 'merfolk-3d/docusaurus';

export default withMerfolk({
  title: 'Shop docs',
  url: 'https://example.com',
  baseUrl: '/docs/',
  headTags: [{ tagName: 'link', attributes: { rel: 'icon', href: 'data:,' } }],
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false, pages: false }]],
  themeConfig: { navbar: { title: 'Shop docs' } },
});
