// The only export, so that `require` gives the plugin itself, and its types say so.
export { markdownItMerfolk as default } from './plugins/markdown-it';
