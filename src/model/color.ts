// Registers the colour spaces of CSS.
import 'culori/css';
import { formatHex, parse } from 'culori/fn';
import { memoize } from '../text/memoize';

const LONGEST = 100;

const hexOf = memoize((css): string | undefined => {
  // The library would take hex digits without a #, and the names of an object's methods.
  if (/^[\da-f]+$/.test(css) || css in Object.prototype) return undefined;
  try {
    return formatHex(parse(css));
  } catch {
    // It throws on some units where it refuses others.
    return undefined;
  }
});

/** A CSS colour as #rrggbb, or undefined if the text is none. */
export function toHex(text: string | undefined): string | undefined {
  const css = text?.trim().toLowerCase();
  return css && css.length <= LONGEST ? hexOf(css) : undefined;
}

/** The opacity of a colour that `toHex` takes. */
export const alphaOf = memoize((color): number => parse(color.trim().toLowerCase())?.alpha ?? 1);

export const isColor = (value: unknown): value is string => typeof value === 'string' && !!toHex(value);
