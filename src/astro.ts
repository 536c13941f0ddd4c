// The only export, so that `require` gives the plugin itself, and its types say so.
export { astroMerfolk as default } from './plugins/astro';
