// The spans of a text, as `<text>` elements, rules and graphics.
import type { SceneSpan, SceneText } from '../../scene/types';
import { RIGHT_TO_LEFT } from '../../text/direction';
import { escapeXml } from '../../text/escape';
import { barsOf, placeLines, SLANT } from '../../text/spans';
import { CODE_FAMILY, textWidth } from '../../text/width';
import { drawGraphic } from './graphics';
import { attributesOf, element, pixels, type Attributes, type Point } from './markup';

/** Where a text's middle is, and how many pixels its em has. */
export interface Frame extends Point {
  em: number;
  isSteep: boolean;
  /** See `Canvas`. */
  isForResvg?: boolean;
  /** Whether what has these corners is outside a close-up. */
  hides?: (corners: Point[]) => boolean;
}

/**
 * A span for each word. A script that asks where a slanted text is gets an upright box for each element, and the box
 * around a whole line would be mostly empty.
 */
function wordsOf(span: SceneSpan): SceneSpan[] {
  const { text, bold, width } = span;
  const whole = textWidth(text, bold);
  if (span.kind ?? (span.isRtl || span.code || span.strike || span.underline)) return [span];
  if (RIGHT_TO_LEFT.test(text) || whole === 0) return [span];
  let end = -textWidth(' ', bold);
  return text.split(' ').map((word, at) => {
    const start = end + textWidth(' ', bold);
    end = start + textWidth(word, bold);
    const x = span.x + (width * start) / whole;
    const isSpaced = at > 0 || span.isSpaced;
    return { ...span, text: word, x, width: (width * (end - start)) / whole, isSpaced };
  });
}

/** Unicode's own way to say which way a text runs, which needs no `direction`. */
export const embedded = (text: string, isRtl = false): string =>
  `${isRtl ? '\u202b' : '\u202a'}${text}\u202c`;

/** What a span has that its text has not. */
function styleOf(span: SceneSpan, text: SceneText, { em, isForResvg }: Frame, y: number): Attributes {
  const lines = [span.strike && 'line-through', span.underline && 'underline'].filter(Boolean).join(' ');
  const lean = `matrix(1 0 ${-SLANT} 1 ${pixels(SLANT * y)} 0)`;
  return {
    'font-size': span.scale === 1 ? undefined : span.scale * em,
    'font-weight': span.bold && !text.bold ? 700 : undefined,
    'font-family': span.code ? CODE_FAMILY : undefined,
    'text-decoration': lines || undefined,
    fill: span.color,
    ...(span.italic && (isForResvg ? { transform: lean } : { 'font-style': 'italic' })),
    ...(span.isRtl && !isForResvg && { direction: 'rtl', 'text-anchor': 'end', 'unicode-bidi': 'embed' }),
  };
}

/** `x` and `y` are the left end of its baseline, in pixels. */
function drawWords(span: SceneSpan, text: SceneText, frame: Frame, x: number, y: number): string {
  // The reader's font may be wider than the one that was measured.
  const start = `<text x="${pixels(x)}" y="${pixels(y)}" textLength="${pixels(span.width * frame.em)}" lengthAdjust="spacingAndGlyphs"`;
  if (!text.styled) return `${start}>${escapeXml(span.text)}</text>`;
  // A formula's characters lie unseen on its shapes, so that it can be found, copied and read out.
  const style = span.inset ? { 'fill-opacity': 0 } : styleOf(span, text, frame, y);
  const isMarked = frame.isForResvg && (span.isRtl || RIGHT_TO_LEFT.test(span.text));
  return `${start}${attributesOf(style)}>${escapeXml(isMarked ? embedded(span.text, span.isRtl) : span.text)}</text>`;
}

/** Its icons come apart from its words, since they are no part of a name. `owner` is the id that marks them. */
export function drawSpans(text: SceneText, frame: Frame, owner?: string): { words: string; icons: string } {
  const { em } = frame;
  let words = '';
  let icons = '';
  for (const { line, x: left, y: baseline } of placeLines(text, text.align)) {
    // The spaces keep a name whole for search and copying.
    let gap = words && ' ';
    for (const span of frame.isSteep ? line.spans.flatMap(wordsOf) : line.spans) {
      const { inset, graphic, kind, rise, color = text.color } = span;
      const x = frame.x + em * (left + span.x);
      const y = frame.y - em * baseline;
      const width = em * span.width;
      if (!inset && !kind) {
        words += (span.isSpaced ? ' ' : gap) + drawWords(span, text, frame, x, y - em * rise);
        gap = '';
        continue;
      }
      const box = (foot: number, height: number): Attributes => ({
        x,
        y: y - em * (foot + height),
        width,
        height: em * height,
      });
      const corners = (top: number): Point[] =>
        [x, x + width].flatMap((x) => [rise, top].map((up) => ({ x, y: y - em * up })));
      const isDrawn = inset && graphic && !frame.hides?.(corners(rise + inset.height));
      const drawn = isDrawn ? drawGraphic(graphic, color, box(rise, inset.height)) : '';
      if (kind === 'icon') icons += drawn && element('g', { 'data-icon': owner }, drawn);
      else if (kind === 'rule') words += element('rect', box(...barsOf(span)[0]));
      else if (inset && frame.isForResvg) words += drawn;
      else
        words +=
          (span.isSpaced ? ' ' : gap) + drawn + drawWords(span, text, frame, x, inset ? y : y - em * rise);
      gap = '';
    }
  }
  return { words, icons };
}
