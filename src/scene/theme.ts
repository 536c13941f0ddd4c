import { toHex } from '../model/color';
import type { ThemeName } from '../model/palette';
import type { GraphVisual, OwnTheme } from '../model/types';
import { contrast, READABLE } from './colors';
import type { Theme } from './types';

const DARK: Theme = {
  dark: true,
  background: '#10141c',
  text: '#eef2f8',
  quietText: '#a3aec0',
  accent: '#ffd54a',
};
const LIGHT: Theme = {
  dark: false,
  background: '#f8fafc',
  text: '#182030',
  quietText: '#536075',
  accent: '#e8590c',
};

type Visual = Pick<GraphVisual, 'theme' | 'background' | 'text' | 'own'>;
export type Shade = 'dark' | 'light';

/** A background of the user's own decides whether the rest is light or dark. */
function themeOf(name: ThemeName, colors: Pick<Visual, 'background' | 'text'>): Theme {
  const background = toHex(colors.background);
  const isLight =
    background === undefined
      ? name === 'light' || name === 'auto'
      : contrast(background, LIGHT.text) > contrast(background, DARK.text);
  const base = isLight ? LIGHT : DARK;
  return { ...base, background: background ?? base.background, text: toHex(colors.text) ?? base.text };
}

/** A diagram's colour for text is often meant for its nodes' fills, so it counts only where it can be read. */
function ownTheme(usual: ThemeName, { shade, background, text }: OwnTheme): Theme {
  const theme = themeOf(shade ?? usual, { background });
  const ink = toHex(text);
  return ink && contrast(ink, theme.background) >= READABLE ? { ...theme, text: ink } : theme;
}

/** The diagram's own theme, unless the user has chosen: by `name`, or by a colour. */
export function resolveTheme(visual: Visual, name?: ThemeName): Theme {
  const { theme, background, text, own } = visual;
  return own && !(name ?? background ?? text) ? ownTheme(theme, own) : themeOf(name ?? theme, visual);
}

/** Whether the user has asked for both themes. */
export const isAuto = (visual: Pick<Visual, 'theme'>, name?: ThemeName): boolean =>
  (name ?? visual.theme) === 'auto';

/** Undefined if the diagram leaves that open. */
export function ownShade(visual: Visual): Shade | undefined {
  if (!(visual.own?.shade ?? visual.own?.background)) return undefined;
  return resolveTheme(visual).dark ? 'dark' : 'light';
}

/** For a page that is light or dark. The diagram keeps its own colours if they are so too. */
export const themeInShade = (visual: Visual, shade: Shade): Theme =>
  resolveTheme({ ...visual, theme: shade }, (ownShade(visual) ?? shade) === shade ? undefined : shade);
