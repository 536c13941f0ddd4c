import {
  formatHex,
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

/** A CSS colour as #rrggbb, or undefined if the text is none. */
export function toHex(text: string | undefined): string | undefined {
  const css = text?.trim().toLowerCase();
  if (!css) return undefined;
  // The library would take hex digits without a #, and the names of an object's methods.
  if (css.length > LONGEST || /^[\da-f]+$/.test(css) || css in Object.prototype) return undefined;
  try {
    return formatHex(toRgb(parse(css)));
  } catch {
    // It throws on some units where it refuses others.
    return undefined;
  }
}

export const isColor = (value: unknown): value is string => typeof value === 'string' && !!toHex(value);
