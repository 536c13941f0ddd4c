import { fromHex, mix, toHex, toLinear } from '../geometry/rgb';
import { memoize } from '../text/memoize';
import type { Theme } from './types';

/** `share` of the way from one #rrggbb colour to another. */
export const mixColors = (from: string, to: string, share: number): string =>
  toHex(mix(fromHex(from), fromHex(to), share));

const luminance = memoize((hex): number => {
  const [red, green, blue] = toLinear(fromHex(hex));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
});

/** WCAG's least contrast for small text. */
export const READABLE = 4.5;

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const a = luminance(first) + 0.05;
  const b = luminance(second) + 0.05;
  return Math.max(a, b) / Math.min(a, b);
}

const STEPS = 20;

/** The colour, moved towards white or black only as far as it needs to stand out from the background. */
export function standOut(color: string, theme: Theme, ratio: number): string {
  const extreme = theme.dark ? '#ffffff' : '#000000';
  for (let step = 0; step < STEPS; step++) {
    const moved = mixColors(color, extreme, step / STEPS);
    if (contrast(moved, theme.background) >= ratio) return moved;
  }
  return extreme;
}
