// The only export, so that `require` gives the plugin itself, and its types say so.
export { eleventyMerfolk as default } from './plugins/eleventy';
