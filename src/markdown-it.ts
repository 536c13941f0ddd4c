export { markdownItMerfolk as default } from './plugins/markdown-it';
export type { MerfolkOptions } from './plugins/options';
