import merfolk from 'merfolk-3d/eleventy';

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(merfolk);
  return { pathPrefix: '/docs/' };
}
