// What a styled text needs from its surroundings: colours that can be read there, and its graphics.
import { toHex } from '../model/color';
import type { Graph } from '../model/graph';
import { cached } from '../text/memoize';
import type { Span } from '../text/spans';
import { contrast, READABLE, standOut } from './colors';
import { fitGraphic } from './graphics';
import { LEGIBLE } from './paint';
import type { Scene, SceneGraphic, SceneSpan, SceneText } from './types';

/** Logos are drawn for white paper. On a ground that is further from white than this, one needs a tile. */
const PALE = 1.5;

/** Turns each span's colour into #rrggbb, and gives each inset its graphic. */
export function dressTexts({ nodes, connections, theme }: Scene, { graphics }: Graph): void {
  const fitted = new Map<string, SceneGraphic>();
  const dressed = (span: Span, ground: string): SceneSpan => {
    const [color, { inset }] = [toHex(span.color), span];
    const dark = contrast(ground, '#ffffff') > contrast(ground, '#000000');
    const graphic = inset && graphics.get(inset.graphic);
    const hasTile = graphic?.isColored === true && contrast(ground, '#ffffff') > PALE;
    return Object.assign({}, span, {
      // A colour that has to change anyway is given the contrast of small text.
      color:
        color && contrast(color, ground) < LEGIBLE
          ? standOut(color, { ...theme, dark, background: ground }, READABLE)
          : color,
      graphic:
        graphic &&
        cached(fitted, `${hasTile} ${inset.width / inset.height} ${inset.graphic}`, () =>
          fitGraphic(graphic, inset.width / inset.height, hasTile),
        ),
    });
  };
  const dress = (text: SceneText, face?: string): void => {
    if (!text.styled) return;
    const ground = text.plate?.color ?? (text.plane && face) ?? text.backdrop ?? theme.background;
    text.styled = text.styled.map((line) => ({
      ...line,
      spans: line.spans.map((span) => dressed(span, ground)),
    }));
  };
  for (const { texts, block } of nodes) for (const text of texts) dress(text, block?.face);
  for (const { texts } of connections) for (const text of texts) dress(text);
}
