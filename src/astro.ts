export { astroMerfolk as default } from './plugins/astro';
export type { MerfolkOptions } from './plugins/options';
