// The only export, so that `require` gives the plugin itself, and its types say so.
export { remarkMerfolk as default } from './plugins/remark';
