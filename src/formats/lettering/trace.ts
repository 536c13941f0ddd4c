// An icon or a formula as a glyph, for the formats that have only meshes. Tracing its pixels serves any SVG and any image.
// It has one colour, so a logo whose parts differ only in colour comes out as a plain shape.
import { contours } from 'd3-contour';
import simplify from 'simplify-js';
import type { Contour, Point2 } from '../../geometry/outline';
import { cached } from '../../text/memoize';
import type { Raster, Rasterizer } from './raster';
import type { Glyph } from './typeface';
import type { SetGlyph, TextBlock } from './typeset';

/** Of 255, in any channel. Black on white is cut about halfway, and a pale logo still counts as ink. */
const INK = 64;
/** In pixels: how far a straight piece may stray, and the side of the smallest speck that is kept. */
const [TOLERANCE, SPECK] = [0.4, 2];

/** How far each pixel, on white, is from the colour along the edges. So a logo that fills its square keeps its letters. */
function inkOf({ width, height, pixels }: Raster, isColored: boolean): number[] {
  const all = Array.from({ length: width * height }, (_, at) => at);
  if (!isColored) return all.map((at) => pixels[4 * at + 3] / 2);
  const onWhite = (at: number, channel: number): number =>
    pixels[4 * at + channel] + 255 - pixels[4 * at + 3];
  // The outermost pixels may be covered only in part.
  const inset = Math.min(2, (Math.min(width, height) - 1) >> 1);
  const edge = all.filter((at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    return Math.min(x, y, width - 1 - x, height - 1 - y) === inset;
  });
  // A round logo touches the edges too, so nearly all of them must agree.
  const ground = [0, 1, 2].map(
    (channel) => edge.map((at) => onWhite(at, channel)).sort((a, b) => a - b)[Math.floor(0.8 * edge.length)],
  );
  return all.map((at) => Math.max(...ground.map((own, channel) => Math.abs(onWhite(at, channel) - own))));
}

/** Each pixel takes the most ink within `reach` of it. */
function dilated(ink: number[], width: number, reach: number): number[] {
  let result = ink;
  for (let pass = 0; pass < reach; pass++) {
    const from = result;
    result = from.map((own, at) =>
      Math.max(
        own,
        from[at - width] ?? 0,
        from[at + width] ?? 0,
        at % width ? from[at - 1] : 0,
        (at + 1) % width ? from[at + 1] : 0,
      ),
    );
  }
  return result;
}

/** In a square of side 1, with y up. */
function traced(raster: Raster, isColored: boolean, boldness: number): Glyph {
  const { width, height } = raster;
  const ink = dilated(inkOf(raster, isColored), width, boldness);
  // A level between whole numbers passes through no pixel's middle, where two outlines could touch.
  const { coordinates } = contours()
    .size([width, height])
    .contour(ink, INK + 0.25);
  const outlines = coordinates.flat().flatMap((ring): Contour[] => {
    const points = simplify(
      ring.map(([x, y]) => ({ x, y })),
      TOLERANCE,
      true,
    ).slice(1);
    return ring.length > 4 * SPECK && points.length > 2
      ? [points.map(({ x, y }): Point2 => [x / width, 1 - y / height])]
      : [];
  });
  return { contours: outlines };
}

/** Gives the function that lists a text's glyphs, with one for each graphic. A formula's strokes grow by `boldness` pixels on each side. */
export function tracer(rasterize: Rasterizer, boldness = 0): (block: TextBlock) => SetGlyph[] {
  const known = new Map<Raster, Glyph>();
  return ({ glyphs, graphics }) =>
    glyphs.concat(
      graphics.flatMap((set) => {
        const { x, y, width, height, color, graphic, isIcon } = set;
        const raster = rasterize(set, '#000000');
        if (!raster) return [];
        const glyph = cached(known, raster, () => traced(raster, graphic.isColored, isIcon ? 0 : boldness));
        return { glyph, x, y, stretch: width, scale: height, slant: 0, color };
      }),
    );
}
