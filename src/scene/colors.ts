import type { Theme } from './types';

/** sRGB, each from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number];

export function toRgb(hex: string): Rgb {
  const value = parseInt(hex.slice(1), 16);
  return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
}

const hexByte = (value: number): string =>
  Math.round(255 * Math.min(1, Math.max(0, value)))
    .toString(16)
    .padStart(2, '0');

/** `share` of the way from one #rrggbb colour to another. */
export function mixColors(from: string, to: string, share: number): string {
  const goal = toRgb(to);
  const channels = toRgb(from).map((value, index) => hexByte(value + (goal[index] - value) * share));
  return `#${channels.join('')}`;
}

function luminance(hex: string): number {
  const [red, green, blue] = toRgb(hex).map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const [a, b] = [luminance(first) + 0.05, luminance(second) + 0.05];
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

/** Works each colour out once: colours are few, and nodes are many. */
export function remembering(compute: (color: string) => string): (color: string) => string {
  const known = new Map<string, string>();
  return (color) => known.get(color) ?? known.set(color, compute(color)).get(color)!;
}
