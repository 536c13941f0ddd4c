// The browser writes whole spans of text on a canvas, so every script is shaped as it should be.
import { graphicAddress } from '../../scene/graphics';
import type { SceneGraphic, SceneSpan, SceneText } from '../../scene/types';
import { cached, remembered } from '../../text/memoize';
import { barsOf, type Line } from '../../text/spans';
import { CODE_FAMILY, FONT_FAMILY } from '../../text/width';

export type Pen = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;

/** In ems. */
const HALO = 0.24;

const decoded = remembered((address: string) => Object.assign(new Image(), { src: address }), 1000);
const images = new WeakMap<SceneGraphic, Map<string, HTMLImageElement>>();

/** It stays a drawing, so it is sharp at every size. A worker has no images. */
export const imageOf = ({ graphic, color }: SceneSpan, text: SceneText): HTMLImageElement | undefined =>
  graphic && typeof Image === 'function'
    ? cached(
        cached(images, graphic, () => new Map<string, HTMLImageElement>()),
        color ?? text.color,
        (ink) => decoded(graphicAddress(graphic, ink)),
      )
    : undefined;

/** With the left end of its baseline at `left` and `baseline`, and `em` texels to the em. */
export function writeLine(
  pen: Pen,
  { spans }: Line<SceneSpan>,
  text: SceneText,
  [left, baseline, em]: number[],
  halo?: string,
): void {
  pen.lineWidth = HALO * em;
  pen.strokeStyle = `${halo}${text.plane ? 'e6' : 'b0'}`;
  pen.textAlign = text.styled ? 'center' : text.align;
  for (const write of halo ? (['strokeText', 'fillText'] as const) : (['fillText'] as const)) {
    for (const span of spans.filter(({ kind }) => !kind)) {
      const { italic, bold, code, scale, x, width, rise } = span;
      const style = `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}`;
      pen.font = `${style}${(scale * em).toFixed(2)}px ${code ? CODE_FAMILY : FONT_FAMILY}`;
      pen.direction = span.isRtl ? 'rtl' : 'ltr';
      pen.fillStyle = span.color ?? text.color;
      const at = pen.textAlign === 'center' ? x + width / 2 : x;
      pen[write](span.text, left + em * at, baseline - em * rise, em * width);
    }
  }
  for (const span of spans) {
    const box = (foot: number, height: number): [number, number, number, number] => [
      left + em * span.x,
      baseline - em * (foot + height),
      em * span.width,
      em * height,
    ];
    pen.fillStyle = span.color ?? text.color;
    for (const bar of barsOf(span)) pen.fillRect(...box(...bar));
    const image = imageOf(span, text);
    if (image?.complete && image.naturalWidth > 0)
      pen.drawImage(image, ...box(span.rise, span.inset!.height));
  }
}
