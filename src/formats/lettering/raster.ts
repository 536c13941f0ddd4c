// A scene's icons and formulas as pixels, for the formats that cannot hold an SVG.
import { quote } from '../../../grammar/diagnostic';
import { messageOf } from '../../model/message-of';
import { graphicFile } from '../../scene/graphics';
import { spansIn } from '../../scene/texts';
import type { Scene, SceneGraphic } from '../../scene/types';
import { cached } from '../../text/memoize';
import type { ExportOptions } from '../types';
import { loadResvg } from './resvg';
import { bundledFontFile } from './typeface';
import type { SetGraphic } from './typeset';

/** Four bytes a pixel from the top left, with the colours multiplied by alpha. */
export interface Raster {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** The same graphic in the same colour gives the same object. Undefined, with a warning, if it cannot be drawn. */
export type Rasterizer = (graphic: SetGraphic, color: string) => Raster | undefined;

/** In pixels. An em has as many as a letter's in a glTF, an icon fills a tenth of a large screen, and phones take the last. */
const [EM, ICON, LONGEST] = [96, 256, 2048];

function widthFor({ width, height, isIcon }: SetGraphic): number {
  const longer = Math.max(width, height);
  return Math.ceil((width / longer) * Math.min(LONGEST, Math.max(EM * longer, isIcon ? ICON : 1)));
}

/** The renderer loads only for a scene that has graphics. */
export async function loadRasterizer(scene: Scene, { font, onWarning }: ExportOptions): Promise<Rasterizer> {
  const graphics = spansIn(scene).flatMap(({ graphic }) => graphic ?? []);
  if (graphics.length === 0) return () => undefined;
  const Resvg = await loadResvg();
  const hasText = graphics.some(({ svg }) => svg.includes('<text'));
  const fontBuffers = hasText ? [...(font ? [font] : []), await bundledFontFile('regular')] : [];
  const draw = (set: SetGraphic, color: string): Raster | undefined => {
    try {
      const fitTo = { mode: 'width', value: widthFor(set) } as const;
      const renderer = new Resvg(graphicFile(set.graphic, color), { fitTo, font: { fontBuffers } });
      const image = renderer.render();
      const raster = { width: image.width, height: image.height, pixels: image.pixels };
      for (const held of [image, renderer]) held.free();
      return raster;
    } catch (error) {
      onWarning?.(`${quote(set.name)} cannot be drawn, and is left out: ${messageOf(error)}`);
      return undefined;
    }
  };
  const known = new Map<SceneGraphic, Map<string, Raster | undefined>>();
  return (set, color) =>
    cached(
      cached(known, set.graphic, () => new Map<string, Raster | undefined>()),
      color,
      () => draw(set, color),
    );
}
