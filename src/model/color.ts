import { colord, extend, type Colord } from 'colord';
import hwb from 'colord/plugins/hwb';
import lch from 'colord/plugins/lch';
import names from 'colord/plugins/names';

extend([names, hwb, lch]);

/** A CSS colour, or undefined if the text is none. */
export function parseColor(text: string): Colord | undefined {
  // The library looks names up in a plain object, and its patterns are slow on long text.
  if (text.length > 100 || text.trim().toLowerCase() in Object.prototype) return undefined;
  const color = colord(text);
  return color.isValid() ? color : undefined;
}

export const isColor = (value: unknown): value is string => typeof value === 'string' && !!parseColor(value);
