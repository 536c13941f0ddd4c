import { colord, type Colord } from 'colord';
import {
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeRec2020,
  modeRgb,
  modeXyz50,
  modeXyz65,
  modeA98,
  modeProphoto,
  parse,
  useMode,
} from 'culori/fn';

const toRgb = useMode(modeRgb);
const CSS_SPACES = [
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeOklab,
  modeOklch,
  modeLrgb,
  modeP3,
  modeRec2020,
  modeA98,
  modeProphoto,
  modeXyz50,
  modeXyz65,
];
for (const space of CSS_SPACES) useMode(space as Parameters<typeof useMode>[0]);

const LONGEST = 100;

/** A CSS colour, or undefined if the text is none. */
export function parseColor(text: string): Colord | undefined {
  const css = text.trim().toLowerCase();
  // The library would take hex digits without a #, and the names of an object's methods.
  if (css.length > LONGEST || /^[\da-f]+$/.test(css) || css in Object.prototype) return undefined;
  try {
    const color = toRgb(parse(css));
    return (
      color &&
      colord({ r: 255 * (color.r ?? 0), g: 255 * (color.g ?? 0), b: 255 * (color.b ?? 0), a: color.alpha })
    );
  } catch {
    // It throws on some units where it refuses others.
    return undefined;
  }
}

export const isColor = (value: unknown): value is string => typeof value === 'string' && !!parseColor(value);
