export { withMerfolk } from './plugins/vitepress';
export type { MerfolkOptions } from './plugins/options';
