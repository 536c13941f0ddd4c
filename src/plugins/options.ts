import { SOURCES } from '../../grammar/sources';
import { resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import { isSource } from '../document/languages';
import { faultOf, FENCE_RULES, ofType, oneOf, type FenceOptions, type Rule } from '../document/options';
import { parseDetail } from '../model/detail';

export interface MerfolkOptions extends FenceOptions {
  /** Which Mermaid fences are taken too: `true` is flowcharts, `all` every kind that is a graph. */
  mermaid?: boolean | 'all';
  /** With `dot` among them, `dot` and `graphviz` fences are taken too. An `import` works without it. */
  sources?: Config['parser']['sources'];
  /** `fail` stops the build; `show` puts the errors in the diagram's place, and is the default in a dev server. */
  onError?: 'fail' | 'show';
  /** Gets each warning, in place of the host's log. */
  onWarning?: (message: string) => void;
  /** Is told of each file that a page's diagrams import or name, also of one that is missing, by its absolute path. */
  onDependency?: (file: string, page: string | undefined) => void;
  /** The folder that imports, models and images must be in. The default is the current one. */
  root?: string;
  /** The compiler's config. */
  config?: PartialConfig;
}

const SITE_RULES: Record<keyof MerfolkOptions, Rule> = {
  ...FENCE_RULES,
  mermaid: oneOf(true, false, 'all'),
  sources: {
    allows: (value) => value === 'all' || (Array.isArray(value) && value.every(isSource)),
    expected: `"all", or a list of any of ${SOURCES.join(', ')}`,
  },
  onError: oneOf('fail', 'show'),
  onWarning: ofType('function', 'a function'),
  onDependency: ofType('function', 'a function'),
  root: ofType('string', 'the path of a folder'),
  config: ofType('object', 'an object'),
};

/** The compiler's config for a site. Throws on a wrong option. */
export function siteConfig(options: MerfolkOptions): Config {
  for (const [key, value] of Object.entries(options)) {
    const fault = faultOf(SITE_RULES, key, value);
    if (fault) throw new Error(`merfolk-3d: ${fault.message}`);
  }
  const { layout, look, aspect, detail, mermaid, sources, config } = options;
  return resolveConfig(
    {
      layout: { algorithm: layout, aspect },
      visual: { look, detail: parseDetail(String(detail)) },
      parser: { mermaid, sources },
    },
    resolveConfig(config),
  );
}
