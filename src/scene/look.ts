// The numbers that decide how a picture looks. The viewer's shaders and the SVG writer both read them.
// Lengths are in CSS pixels unless they say otherwise; `scale` is pixels for each world unit.
import { byteOf, fromHex, mix, toHex, WHITE, type Rgb } from '../geometry/rgb';
import { add, clamp, dot, normalize, vec, type Vec3 } from '../geometry/vector';
import { mixColors, standOut } from './colors';
import type { Scene, Theme } from './types';

const KEY = normalize(vec(-0.4, 0.75, 0.55));

/** One soft light that moves with the camera, so that every side of a diagram looks its best. */
export const LIGHT = {
  /** Towards the light, in view space: x right, y up, z to the viewer. */
  key: KEY,
  halfway: normalize(add(KEY, vec(0, 0, 1))),
  /** A face that meets the light at this cosine has exactly the node's colour. */
  neutral: 0.42,
  brighten: 0.55,
  darken: 0.46,
  shadow: '#141a3a',
} as const;

const SHADOW = fromHex(LIGHT.shadow);

/** The colour of a face whose unit normal, in view space, is `normal`. */
export function shade(
  color: string | Rgb,
  normal: Vec3,
  { metalness, roughness }: Scene['material'],
): string {
  const own = typeof color === 'string' ? fromHex(color) : color;
  const light = (dot(normal, LIGHT.key) - LIGHT.neutral) * (1 + metalness);
  const lit =
    light > 0
      ? mix(own, WHITE, light * LIGHT.brighten)
      : mix(own, SHADOW, Math.min(0.8, -light * LIGHT.darken));
  const gloss = 1 - roughness;
  const glint = Math.max(0, dot(normal, LIGHT.halfway)) ** (8 + 80 * gloss * gloss) * gloss * 0.6;
  return toHex(mix([byteOf(lit[0]) / 255, byteOf(lit[1]) / 255, byteOf(lit[2]) / 255], WHITE, glint));
}

/** From this opacity up a node hides what is behind it. */
export const NEARLY_OPAQUE = 0.8;

/** A solid's edges are its faces' colour, this much of the way to white. */
export const EDGE = { width: 1.2, lighten: 0.42 } as const;

/** A solid that would be smaller than `size` is drawn bigger, by at most this factor. */
export const SPECK = { size: 4.5, mostGrowth: 1.5 } as const;

/** Opacities of a container's parts. Its far faces are filled, and its near ones all but clear. */
export const GLASS = {
  farFace: 0.045,
  floor: 0.11,
  nearFace: 0.012,
  nearEdge: 0.55,
  farEdge: 0.17,
  edgeWidth: 1,
} as const;

export const solidColor = (color: string, theme: Theme): string =>
  standOut(color, theme, theme.dark ? 2.6 : 1.45);

export const lineColor = (color: string, theme: Theme): string =>
  standOut(mixColors(color, theme.quietText, 0.22), theme, theme.dark ? 4.5 : 3.2);

/** Grey glass takes the cool tint of the theme; coloured glass keeps its colour. */
export const glassColor = (color: string, theme: Theme): string =>
  color === '#e0e0e0' ? (theme.dark ? '#8fa6d6' : '#6079a8') : standOut(color, theme, 3.2);

/** Lines grow as the camera nears, within bounds that keep them legible and fine. */
export const LINE = { leastWidth: 1.25, mostWidth: 2.75, baseRadius: 0.03 } as const;

/** In line widths. A dot is round and a little wider than its line. */
export const DASHES = { dash: 4.5, gap: 3.5, dotSpacing: 3.6, dotSize: 1.45 } as const;

/** The opacity of lines while nothing is picked: the more there are, the quieter. */
export const lineStrength = (count: number): number => clamp((70 / Math.max(1, count)) ** 0.8, 0.09, 1);

/** The one rule for hiding text: with a font size under this many pixels it is too far away to read. */
export const LEGIBLE_SIZE = 4;

/** Behind a text: the radius of its corners in font sizes, and the width of its rim. */
export const PLATE = { radius: 0.45, rim: 1 } as const;

/** How much of a line between floors shows through the floor that is in front of it. */
export const THROUGH_FLOOR = 0.4;

/** The pen for a block's rim and the lines on its face, in world units. */
export const RIM = { width: 0.04, dash: 0.2 } as const;

/** The colour of a container's name. */
export const headingColor = (color: string, theme: Theme): string =>
  standOut(mixColors(glassColor(color, theme), theme.text, 0.3), theme, theme.dark ? 9 : 6.5);
