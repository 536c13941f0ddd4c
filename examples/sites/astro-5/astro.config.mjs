import { defineConfig } from 'astro/config';
import merfolk from 'merfolk-3d/astro';

export default defineConfig({
  base: '/docs/',
  integrations: [merfolk()],
});
