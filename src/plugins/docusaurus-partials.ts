import { resolve } from 'node:path';

interface Context {
  siteDir: string;
  siteConfig: { staticDirectories: string[]; markdown: unknown };
}

interface Rule {
  test?: unknown;
  include?: unknown;
  use?: unknown;
}

/**
 * A Docusaurus plugin. Markdown that is imported from outside the content folders goes to a loader that takes no
 * remark plugin, unless a rule includes it: this is that rule, with that loader's options.
 */
export const partialsPlugin =
  (remarkPlugin: unknown) =>
  ({ siteDir, siteConfig }: Context): object => ({
    name: 'merfolk-3d',
    configureWebpack({ module }: { module: { rules: Rule[] } }): object {
      const rules = module.rules.filter(({ test }) => test instanceof RegExp && test.test('partial.mdx'));
      const loader = rules
        .flatMap(({ use }) => use as { loader?: string })
        .find((item) => item?.loader?.includes('mdx-loader'))?.loader;
      // A rule for all markdown leaves no file over.
      if (!loader || rules.some(({ include }) => !include)) return {};
      const options = {
        admonitions: true,
        siteDir,
        staticDirs: siteConfig.staticDirectories.map((folder) => resolve(siteDir, folder)),
        markdownConfig: siteConfig.markdown,
        isMDXPartial: () => true,
        isMDXPartialFrontMatterWarningDisabled: true,
        beforeDefaultRemarkPlugins: [remarkPlugin],
      };
      const include = { not: rules.flatMap((rule) => rule.include) };
      return { module: { rules: [{ test: /\.mdx?$/i, include, use: [{ loader, options }] }] } };
    },
  });
