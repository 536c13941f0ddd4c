// Icons, images and formulas, as every output gets them: as SVG that fills a box.
import type { Graphic } from '../model/graphics';
import type { SceneGraphic } from './types';

/** Of a tile's shorter side: the margin around the logo on it, and the radius of its corners. */
const TILE = { margin: 0.1, radius: 0.2 };

/** Fits the graphic into a box of these proportions, and puts it on a white tile if asked. */
export function fitGraphic(graphic: Graphic, aspect: number, hasTile: boolean): SceneGraphic {
  const { svg = '', image, isColored = false } = graphic;
  const body = image ? `<image width="${graphic.width}" height="${graphic.height}" href="${image}"/>` : svg;
  if (!hasTile && Math.abs(graphic.width / graphic.height / aspect - 1) < 0.01)
    return { width: graphic.width, height: graphic.height, svg: body, isColored };
  // In hundredths of the shorter side.
  const [width, height] = [aspect, 1 / aspect].map((side) => Math.round(100 * Math.max(1, side)));
  const margin = hasTile ? 100 * TILE.margin : 0;
  const tile = `<rect width="${width}" height="${height}" rx="${100 * TILE.radius}" fill="#fff"/>`;
  const box = `x="${margin}" y="${margin}" width="${width - 2 * margin}" height="${height - 2 * margin}"`;
  const inner = `<svg ${box} viewBox="0 0 ${graphic.width} ${graphic.height}">${body}</svg>`;
  return { width, height, svg: hasTile ? tile + inner : inner, isColored };
}

/** Pixels on its longer side, for a program that draws an image at its own size and then scales it. */
const OWN_SIZE = 512;

/** A whole SVG file. As an image it can run no script and load nothing, whatever it holds. */
export function graphicFile({ width, height, svg }: SceneGraphic, color: string): string {
  const [across, down] = [width, height].map((side) =>
    Math.ceil((OWN_SIZE * side) / Math.max(width, height)),
  );
  const names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const box = `width="${across}" height="${down}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none"`;
  return `<svg ${names} ${box} color="${color}">${svg}</svg>`.toWellFormed();
}

export const graphicAddress = (graphic: SceneGraphic, color: string): string =>
  `data:image/svg+xml,${encodeURIComponent(graphicFile(graphic, color))}`;
