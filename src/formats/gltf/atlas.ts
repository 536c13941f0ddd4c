import { encode } from 'fast-png';
import { boxAround } from '../../geometry/box';
import type { Point2 } from '../../geometry/outline';
import { vec } from '../../geometry/vector';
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

/** Of the palette, from clear to opaque. */
const SHADES = 32;
/** In ems. It keeps neighbours apart when the picture is scaled down. */
const MARGIN = 0.1;
const LARGEST_GLYPH = 4;

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

function boxOf({ contours }: Glyph): Sides {
  const { min, max } = boxAround(contours.flat().map(([x, y]) => vec(x, y, 0)));
  return [min.x - MARGIN, min.y - MARGIN, max.x + MARGIN, max.y + MARGIN];
}

export function buildAtlas(glyphs: ReadonlySet<Glyph>): Atlas {
  const em = Math.max(16, Math.min(96, Math.floor(2600 / Math.sqrt(glyphs.size))));
  const width = powerOfTwo(em * Math.max(LARGEST_GLYPH, Math.sqrt(glyphs.size / 2)));
  const cells = Array.from(glyphs, (glyph) => {
    const box = boxOf(glyph);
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

  // Shelves, tallest first.
  let [x, top, bottom] = [0, 0, cells[0].rows];
  for (const cell of cells) {
    if (x + cell.columns > width) [x, top, bottom] = [0, bottom, bottom + cell.rows];
    [cell.x, cell.y] = [x, top];
    x += cell.columns;
  }
  const height = powerOfTwo(bottom);
  const pixels = new Uint8Array(width * height);
  const placed: Atlas['cells'] = new Map();
  for (const { glyph, box, zoom, columns, rows, x, y } of cells) {
    const contours = glyph.contours.map((contour) =>
      contour.map((point): Point2 => [(point[0] - box[0]) * zoom, (box[3] - point[1]) * zoom]),
    );
    rasterize(contours, columns, rows).forEach((share, at) => {
      pixels[(y + Math.floor(at / columns)) * width + x + (at % columns)] = Math.round(share * (SHADES - 1));
    });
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
  return { png: encode({ width, height, data: pixels, channels: 1, palette }), cells: placed };
}
