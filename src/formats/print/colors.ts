import { contrast, mixColors } from '../../scene/colors';
import type { Theme } from '../../scene/types';

export const standColor = ({ background, quietText }: Theme): string => mixColors(background, quietText, 0.3);

/** Each colour costs a filament, so all lettering is in one of two. */
export const inkOn = (ground: string, { text, background }: Theme): string =>
  contrast(text, ground) >= contrast(background, ground) ? text : background;
