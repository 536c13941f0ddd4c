import { inflateSync } from 'fflate';
import { create, type Font, type Glyph as FontGlyph } from 'fontkit';
import type { Contour } from '../../geometry/outline';
import { fromBase64 } from '../../model/base64';
import { spansIn } from '../../scene/texts';
import type { Scene } from '../../scene/types';
import { cached, remembered } from '../../text/memoize';
import { glyphOutline } from './glyph-outline';

/** One object for each glyph of a font, so that it can key a Map. Lengths are in ems. */
export interface Glyph {
  contours: Contour[];
}

export interface PlacedGlyph {
  glyph: Glyph;
  x: number;
  y: number;
}

/** Glyphs on a baseline at y = 0, from x = 0 to `width`. */
export interface Run {
  glyphs: PlacedGlyph[];
  width: number;
}

/** Shapes words and remembers them: a diagram uses few words many times. */
export class Typeface {
  private readonly font: Font;
  private readonly glyphs = new Map<number, Glyph>();
  private readonly words = new Map<string, Run>();
  /** The characters that were asked for and that the font does not have. */
  readonly missing: Set<string>;

  constructor(font: Font, missing = new Set<string>()) {
    this.font = font;
    this.missing = missing;
  }

  private glyph({ id, path }: FontGlyph): Glyph {
    const glyph = this.glyphs.get(id) ?? { contours: glyphOutline(path.commands, this.font.unitsPerEm) };
    this.glyphs.set(id, glyph);
    return glyph;
  }

  private shape(word: string, isBackward: boolean): Run {
    const { glyphs, positions } = this.font.layout(
      word,
      undefined,
      undefined,
      undefined,
      isBackward ? 'rtl' : 'ltr',
    );
    const em = this.font.unitsPerEm;
    const run: Run = { glyphs: [], width: 0 };
    glyphs.forEach((shaped, index) => {
      const { xOffset, yOffset, xAdvance } = positions[index];
      const glyph = this.glyph(shaped);
      if (glyph.contours.length > 0) run.glyphs.push({ glyph, x: run.width + xOffset / em, y: yOffset / em });
      run.width += xAdvance / em;
    });
    for (const character of word.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, '')) {
      if (!this.font.hasGlyphForCodePoint(character.codePointAt(0)!)) this.missing.add(character);
    }
    return run;
  }

  word(word: string, isBackward = false): Run {
    const key = `${isBackward ? '<' : '>'}${word}`;
    return cached(this.words, key, () => readingFont(() => this.shape(word, isBackward)));
  }
}

/** A font's tables are read on first use, so damage can show at any time. */
function readingFont<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new Error('The font cannot be read: give a whole TrueType, OpenType or WOFF file', { cause });
  }
}

function openFont(bytes: Uint8Array): Font {
  const opened = readingFont(() => create(bytes));
  const font = 'fonts' in opened ? readingFont(() => opened.fonts[0]) : opened;
  const { tables } = (font as Font & { directory: { tables: object } }).directory;
  if ('CBDT' in tables && !('glyf' in tables))
    throw new Error('The font holds only bitmaps, as colour emoji fonts do: give one with outlines');
  return font;
}

const BUNDLED = {
  bold: () => import('../../generated/font'),
  regular: () => import('../../generated/font-regular'),
  code: () => import('../../generated/font-code'),
};
type Weight = keyof typeof BUNDLED;

export const bundledFontFile = remembered(async (weight: Weight) =>
  inflateSync(fromBase64((await BUNDLED[weight]()).packedFont)),
);

const bundledFont = remembered(async (weight: Weight) => openFont(await bundledFontFile(weight)));

/** The user's font, or else the bundled bold one. */
export async function loadTypeface(bytes?: Uint8Array): Promise<Typeface> {
  const typeface = new Typeface(bytes ? openFont(bytes) : await bundledFont('bold'));
  // A damaged font is refused even when the diagram has no text.
  typeface.word(' ');
  return typeface;
}

/** They share their list of missing characters. */
export interface Family {
  regular: Typeface;
  bold: Typeface;
  code?: Typeface;
}

/** A user's font stands for both weights. The monospaced one loads only if asked for. */
export async function loadFamily(bytes?: Uint8Array, hasCode = false): Promise<Family> {
  const bold = await loadTypeface(bytes);
  const bundled = async (weight: Weight): Promise<Typeface> =>
    new Typeface(await bundledFont(weight), bold.missing);
  return {
    bold,
    regular: bytes ? bold : await bundled('regular'),
    code: hasCode ? await bundled('code') : undefined,
  };
}

/** For the texts of a scene. */
export const familyFor = (scene: Scene, bytes?: Uint8Array): Promise<Family> =>
  loadFamily(
    bytes,
    spansIn(scene).some(({ code }) => code),
  );

const MOST_NAMED = 20;

export function warnOfMissing({ missing }: Typeface, warn?: (message: string) => void): void {
  if (missing.size === 0) return;
  const code = (character: string): string =>
    character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const named = [...missing].slice(0, MOST_NAMED).map((character) => `${character} (U+${code(character)})`);
  const rest = missing.size > MOST_NAMED ? ` and ${missing.size - MOST_NAMED} more` : '';
  warn?.(`The font has no ${named.join(', ')}${rest}. Choose one that does with --font.`);
}
