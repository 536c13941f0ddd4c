export { withMerfolk } from './plugins/docusaurus';
export type { MerfolkOptions } from './plugins/options';
