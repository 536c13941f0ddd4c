/** Red, green and blue from 0 to 1. */
export type Rgb = readonly number[];

export const WHITE: Rgb = [1, 1, 1];

export function fromHex(color: string): [red: number, green: number, blue: number] {
  const value = parseInt(color.slice(1, 7), 16);
  return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
}

/** A channel from 0 to 255. */
export const byteOf = (value: number): number => Math.round(255 * Math.min(1, Math.max(0, value || 0)));

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export const toHex = (color: Rgb): string =>
  `#${HEX[byteOf(color[0])]}${HEX[byteOf(color[1])]}${HEX[byteOf(color[2])]}`;

export const mix = (a: Rgb, b: Rgb, share: number): Rgb => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
  a[2] + (b[2] - a[2]) * share,
];

export const toLinear = (color: Rgb): Rgb =>
  color.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

export const toSrgb = (color: Rgb): Rgb =>
  color.map((value) => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055));

export const multiplyColors = (a: Rgb, b: Rgb): Rgb => [0, 1, 2].map((channel) => a[channel] * b[channel]);

/** The weighted mean of colours, or of any equally long lists of numbers. */
export function blend(colors: readonly Rgb[], weights: readonly number[] = colors.map(() => 1)): Rgb {
  const total = colors.reduce((sum, _, i) => sum + weights[i], 0);
  return colors[0].map(
    (_, channel) => colors.reduce((sum, color, i) => sum + color[channel] * weights[i], 0) / total,
  );
}
