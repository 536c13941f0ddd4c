import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const builtFile = (name: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('merfolk-3d/package.json')), 'dist', name);

/** The path of one of the package's ready-made files for browsers. */
export const browserFile = (name: string): string => builtFile(`browser/${name}`);

/** For bundlers, which take forward slashes on every system. */
export const loaderImport = (): string =>
  `import ${JSON.stringify(browserFile('loader.js').replaceAll('\\', '/'))};`;
