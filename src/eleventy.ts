export { eleventyMerfolk as default } from './plugins/eleventy';
export type { MerfolkOptions } from './plugins/options';
