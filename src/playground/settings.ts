import { DEFAULT_CONFIG, type Config } from '../compiler/config';
import { resolveTheme, type Shade } from '../scene/theme';
import type { Given } from './storage/choices';

/** What `merfolk serve` sends. */
interface Served {
  config: Config;
  /** Only if a flag or the config file has one. */
  theme?: string;
  flags: Given;
  /** Differs each time that it is started. */
  run: string;
}

export interface Settings {
  config: Config;
  /** Without one, the page follows the system. */
  shade?: Shade;
  given: Given;
}

export async function fetchSettings(): Promise<Settings> {
  const response = await fetch(new URL('./settings.json', import.meta.url));
  const { config, theme, flags, run } = (await response.json()) as Served;
  const { layout, visual } = config;
  const { background } = visual.colors;
  const { dark } = resolveTheme({ theme: visual.theme, background });
  const shade = (theme && theme !== 'auto') || background ? (dark ? 'dark' : 'light') : undefined;
  // A flag is asked for anew at each start, but a config file only when it changes.
  const said = (flag?: string, value?: string, usual?: string): string | undefined =>
    flag ? run : value === usual ? undefined : value;
  const given = {
    layout: said(flags.layout, layout.algorithm, DEFAULT_CONFIG.layout.algorithm),
    look: said(flags.look, visual.look, DEFAULT_CONFIG.visual.look),
    theme: said(flags.theme, shade),
  };
  return { config, shade, given };
}
