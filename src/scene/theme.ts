import { toHex } from '../model/color';
import type { ThemeName } from '../model/palette';
import type { GraphVisual } from '../model/types';
import { contrast } from './colors';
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

/** A background of the user's own decides whether the rest is light or dark. */
export function resolveTheme(
  visual: Pick<GraphVisual, 'theme' | 'background' | 'text'>,
  name: ThemeName = visual.theme,
): Theme {
  const background = toHex(visual.background);
  const isLight =
    background === undefined
      ? name === 'light'
      : contrast(background, LIGHT.text) > contrast(background, DARK.text);
  const base = isLight ? LIGHT : DARK;
  return { ...base, background: background ?? base.background, text: toHex(visual.text) ?? base.text };
}
