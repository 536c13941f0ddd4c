import { withMerfolk } from 'merfolk-3d/vitepress';

export default withMerfolk({
  title: 'Shop docs',
  base: '/docs/',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
});
