import { encode } from 'fast-png';
import { boxAround } from '../../geometry/box';
import type { Point2 } from '../../geometry/outline';
import { roundTo, vec } from '../../geometry/vector';
import type { Glyph } from '../lettering/typeface';
import { rasterize } from './rasterize';

/** Left, bottom, right and top. */
type Sides = [number, number, number, number];

/** Where a glyph's cell is: around the glyph's origin in ems, and in the picture from 0 to 1. */
export interface Cell {
  box: Sides;
  texture: Sides;
}

/** One picture of every glyph in use, in white. A letter costs four vertices this way, and stays smooth from afar. */
export interface Atlas {
  png: Uint8Array;
  cells: Map<Glyph, Cell>;
}

/** Of the palette, from clear to opaque. Two pixels share a byte. */
const SHADES = 16;
/** In ems. It keeps neighbours apart when the picture is scaled down. */
const MARGIN = 0.1;
const LARGEST_GLYPH = 4;
/** In pixels. An em shrinks when the glyphs, at a square em each, would not fit a square of this side. */
export const EM = 96;
const [LEAST_EM, SIDE] = [16, 2600];

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** It starts on a whole pixel, so a letter has the same pixels in every ligature, and the picture packs well. */
function boxOf({ contours }: Glyph, em: number): Sides {
  const { min, max } = boxAround(contours.flat().map(([x, y]) => vec(x, y, 0)));
  return [roundTo(min.x - MARGIN, em), min.y - MARGIN, max.x + MARGIN, roundTo(max.y + MARGIN, em)];
}

/** How many ligatures fit beside this many glyphs, with all of them at full sharpness. One is as wide as two letters. */
export const roomForLigatures = (glyphs: number): number => Math.floor(((SIDE / EM) ** 2 - glyphs) / 2);

export function buildAtlas(glyphs: ReadonlySet<Glyph>): Atlas {
  const em = Math.max(LEAST_EM, Math.min(EM, Math.floor(SIDE / Math.sqrt(glyphs.size))));
  const cells = Array.from(glyphs, (glyph) => {
    const box = boxOf(glyph, em);
    const [across, down] = [box[2] - box[0], box[3] - box[1]];
    const zoom = em / Math.max(1, across / LARGEST_GLYPH, down / LARGEST_GLYPH);
    return {
      glyph,
      box,
      zoom,
      columns: Math.floor(across * zoom),
      rows: Math.floor(down * zoom),
      x: 0,
      y: 0,
    };
  }).sort((a, b) => b.rows - a.rows);

  const area = cells.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  const width = powerOfTwo(Math.max(em * LARGEST_GLYPH, Math.sqrt(area)));
  // Shelves, tallest first.
  let [x, top, bottom] = [0, 0, cells[0].rows];
  for (const cell of cells) {
    if (x + cell.columns > width) [x, top, bottom] = [0, bottom, bottom + cell.rows];
    [cell.x, cell.y] = [x, top];
    x += cell.columns + (cell.columns % 2);
  }
  const height = powerOfTwo(bottom);
  const pixels = new Uint8Array((width * height) / 2);
  const placed: Atlas['cells'] = new Map();
  for (const { glyph, box, zoom, columns, rows, x, y } of cells) {
    const contours = glyph.contours.map((contour) =>
      contour.map((point): Point2 => [(point[0] - box[0]) * zoom, (box[3] - point[1]) * zoom]),
    );
    const coverage = rasterize(contours, columns, rows);
    for (let row = 0, from = 0; row < rows; row++) {
      for (let to = (y + row) * width + x, end = to + columns; to < end; to++)
        pixels[to >> 1] |= Math.round(coverage[from++] * (SHADES - 1)) << (to % 2 === 0 ? 4 : 0);
    }
    placed.set(glyph, {
      box: [box[0], box[3] - rows / zoom, box[0] + columns / zoom, box[3]],
      texture: [x / width, (y + rows) / height, (x + columns) / width, y / height],
    });
  }

  const palette = Array.from({ length: SHADES }, (_, step) => [
    255,
    255,
    255,
    Math.round((255 * step) / (SHADES - 1)),
  ]);
  const png = encode({ width, height, data: pixels, depth: 4, channels: 1, palette });
  return { png, cells: placed };
}
