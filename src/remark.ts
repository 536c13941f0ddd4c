export { remarkMerfolk as default } from './plugins/remark';
export type { MerfolkOptions } from './plugins/options';
