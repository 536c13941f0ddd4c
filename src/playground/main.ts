import showcase from '../../examples/showcase.md';
import type { Config } from '../compiler/config';
import type { ThemeName } from '../model/palette';
import { resolveTheme } from '../scene/theme';
import { Playground } from './playground';
import { storedFiles } from './storage';

const response = await fetch(new URL('./settings.json', import.meta.url));
const { config, theme } = (await response.json()) as { config: Config; theme?: ThemeName };
const { background } = config.visual.colors;
if (theme || background) {
  const { dark } = resolveTheme({ theme: config.visual.theme, background });
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
}

const stored = storedFiles();
new Playground(stored.length > 0 ? stored : [{ name: 'showcase.md', text: showcase }], config);
