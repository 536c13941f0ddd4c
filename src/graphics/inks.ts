// Whether a drawing has colours of its own, or can take that of the text beside it.
import type { Graphic } from '../model/graphics';

const TAG = /<[^>]*>/g;
const PAINT = /((?<![\w-])(?:fill|stroke|stop-color|color)\s*(?:="|:)\s*)([^";]+)/g;
const NO_COLOR = /^(?:none|currentColor|transparent|inherit)\s*$/i;
/** With no channel above 0x3f, it would be lost on a dark ground. */
const BLACK = /^(?:black|#[0-3]{3}|#(?:[0-3][\da-f]){3}|rgb\(0, ?0, ?0\))\s*$/i;

/** A drawing that is only black becomes one in `currentColor`, so that it shows in both themes. */
export function inked({ width, height, svg }: Graphic & { svg: string }): Graphic {
  const tags = (svg.match(TAG) ?? []).join('');
  const colors = Array.from(tags.matchAll(PAINT), (match) => match[2]).filter((each) => !NO_COLOR.test(each));
  // In a mask, black means "hidden".
  const isInk = (color: string): boolean => BLACK.test(color);
  const hasMask = colors.length > 0 && tags.includes('<mask');
  if (hasMask || tags.includes('<image') || !colors.every(isInk))
    return { width, height, svg, isColored: true };
  const recolor = (tag: string): string =>
    tag.replace(PAINT, (all, key: string, color: string) => (isInk(color) ? `${key}currentColor` : all));
  // What names no fill is black too.
  return { width, height, svg: `<g fill="currentColor">${svg.replace(TAG, recolor)}</g>` };
}
