import { remembered } from '../../scene/remembered';

/** In ems. The reader's font is not known, so these are the widths of a wide one. The first match counts. */
const WIDTHS: [RegExp, number][] = [
  [/[\p{M}\p{Default_Ignorable_Code_Point}]/u, 0],
  [/[ iljIJ.,:;'|]/, 0.31],
  [/[ftr()[\]/\\!"-]/, 0.41],
  [/[mwMW@%…—ЖШЩЮМЫФжшщюæœÆŒ]/, 1],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/[\p{Lu}#&+<=>^~]/u, 0.74],
  [/[ -\u08ff]/, 0.63],
];
const OTHER = 1.02;
const BOLD = 1.14;

const characterWidth = remembered(
  (character: string) => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? OTHER,
);

/** A generous estimate, in pixels. */
export function textWidth(text: string, fontSize: number, weight: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * fontSize * (weight > 500 ? BOLD : 1);
}
