import { encode } from 'fast-png';
import type { Point2 } from '../../geometry/outline';
import { fromHex } from '../../scene/rgb';
import type { Theme } from '../../scene/types';
import type { Glyph } from '../lettering/typeface';

import { rasterize } from './rasterize';

/** Left, bottom, right and top. */
type Sides = [number, number, number, number];

/** One picture of every glyph in use. A letter costs four vertices this way, and stays smooth from afar. */
export interface Atlas {
  png: Uint8Array;
  /** Where each glyph's cell is: around the glyph's origin in ems, and in the picture from 0 to 1. */
  cells: Map<Glyph, { box: Sides; texture: Sides }>;
  /** A point of the picture that has the plate's colour. */
  plate: Point2;
}

/** Palette entries below this are the text's colour, from clear to opaque; this one is the plate's. */
const PLATE = 32;
/** In ems. It keeps neighbours apart when the picture is scaled down. */
const MARGIN = 0.1;
const LARGEST_GLYPH = 4;

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

function boxOf({ contours }: Glyph): Sides {
  const box: Sides = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of contours.flat()) {
    box[0] = Math.min(box[0], x - MARGIN);
    box[1] = Math.min(box[1], y - MARGIN);
    box[2] = Math.max(box[2], x + MARGIN);
    box[3] = Math.max(box[3], y + MARGIN);
  }
  return box;
}

export function buildAtlas(glyphs: ReadonlySet<Glyph>, theme: Theme): Atlas {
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

  // Shelves, tallest first, under a band of the plate's colour and a clear one.
  let [x, top, bottom] = [0, 0, em + em];
  for (const cell of cells) {
    if (top === 0 || x + cell.columns > width) [x, top, bottom] = [0, bottom, bottom + cell.rows];
    [cell.x, cell.y] = [x, top];
    x += cell.columns;
  }
  const height = powerOfTwo(bottom);
  const pixels = new Uint8Array(width * height).fill(PLATE, 0, width * em);
  const placed: Atlas['cells'] = new Map();
  for (const { glyph, box, zoom, columns, rows, x, y } of cells) {
    const contours = glyph.contours.map((contour) =>
      contour.map((point): Point2 => [(point[0] - box[0]) * zoom, (box[3] - point[1]) * zoom]),
    );
    rasterize(contours, columns, rows).forEach((share, at) => {
      pixels[(y + Math.floor(at / columns)) * width + x + (at % columns)] = Math.round(share * (PLATE - 1));
    });
    placed.set(glyph, {
      box: [box[0], box[3] - rows / zoom, box[0] + columns / zoom, box[3]],
      texture: [x / width, (y + rows) / height, (x + columns) / width, y / height],
    });
  }

  const bytesOf = (color: string, alpha: number): number[] =>
    [...fromHex(color), alpha].map((value) => Math.round(255 * value));
  const ramp = Array.from({ length: PLATE }, (_, step) => bytesOf(theme.text, step / (PLATE - 1)));
  const palette = [...ramp, bytesOf(theme.background, 1)];
  return {
    png: encode({ width, height, data: pixels, channels: 1, palette }),
    cells: placed,
    plate: [0.5, em / 2 / height],
  };
}
