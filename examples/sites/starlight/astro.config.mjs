import starlight from '@astrojs/starlight';
import { defineConfig } from 'astro/config';
import merfolk from 'merfolk-3d/astro';

export default defineConfig({
  base: '/docs/',
  integrations: [starlight({ title: 'Shop docs', pagefind: false }), merfolk()],
});
