// three.js holds the shaders of all its own materials in one table, which no bundler can shake. The viewer has
// its own shaders, and needs only these pieces. three.js throws on an #include of any other.
const NEEDED = /^(common|logdepthbuf_\w+|colorspace_\w+|tonemapping_\w+)$/;

/** A bundler plugin, for a script in which nothing else uses three.js. */
export const withoutStockShaders = {
  name: 'without-stock-shaders',
  transform: {
    filter: { id: /three\.module\.js$/ },
    handler(code) {
      const table = /^const ShaderChunk = \{([^}]*)\}/m;
      if (!table.test(code)) throw new Error('three.js no longer has its ShaderChunk table where it was');
      return code.replace(table, (_, rows) => {
        const kept = rows.split(',').filter((row) => NEEDED.test(row.split(':')[0].trim()));
        return `const ShaderChunk = {${kept.join()}}`;
      });
    },
  },
};

/** A minifier leaves our own shaders alone, since they are strings. This takes their comments and indents out. */
export const compactShaders = {
  name: 'compact-shaders',
  transform: {
    filter: { id: /src[\\/]viewer[\\/]objects[\\/]/ },
    handler: (code) => code.replace(/^ *(?:\/\/.*\n)?/gm, ''),
  },
};
