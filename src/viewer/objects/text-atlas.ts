// One texture with a cell for each line of text that is in sight.
import { CanvasTexture, LinearFilter } from 'three';
import type { SceneSpan, SceneText } from '../../scene/types';
import type { Line } from '../../text/spans';
import { writeLine, type Pen } from './write-line';

/** The room around a line, in ems: marks in Thai or Arabic reach far from the baseline. */
const CELL = { above: 1.2, below: 0.5 } as const;
export const BESIDE = 0.15;

/** How far a line's cell reaches above and below its baseline, in ems. An icon may hang down beside other lines. */
export const reachOf = ({ spans }: Line): number[] =>
  spans.reduce<number[]>(
    ([above, below], { inset, rise }) =>
      inset
        ? [Math.max(above, rise + inset.height + BESIDE), Math.max(below, BESIDE - rise)]
        : [above, below],
    [CELL.above, CELL.below],
  );

/** The longest side of a texture that phones can be trusted with. */
const MOST_SIDE = 4096;
/** Between cells, in texels, so that filtering never reaches a neighbour. */
const GUTTER = 3;

export interface Writing {
  text: SceneText;
  line: Line<SceneSpan>;
  /** Of the line, in ems. */
  width: number;
  halo?: string;
  /** The font size, in texels. */
  size: number;
}

/** In texels, from the top left corner. */
export type AtlasRect = [x: number, y: number, width: number, height: number];

/** The sides of its cell, and how far down it the baseline is. */
function emsOf({ line, width }: Writing): { across: number; down: number; above: number } {
  const [above, below] = reachOf(line);
  return { across: width + 2 * BESIDE, down: above + below, above };
}

/** In shelves, the tallest first. Everything is written smaller if that is the only way to fit. */
function pack(writings: readonly Writing[]): { cells: AtlasRect[]; width: number; height: number } {
  const ems = writings.map(emsOf);
  const heightOf = (index: number): number => writings[index].size * ems[index].down;
  const order = [...writings.keys()].sort((a, b) => heightOf(b) - heightOf(a));
  for (let share = 1; ; share *= 0.8) {
    const cells = ems.map(({ across, down }, index): AtlasRect => {
      const size = Math.min(share * writings[index].size, (MOST_SIDE - 2 * GUTTER) / across);
      return [0, 0, size * across, size * down];
    });
    const area = cells.reduce((sum, [, , across, down]) => sum + (across + GUTTER) * (down + GUTTER), 0);
    const widest = cells.reduce((most, cell) => Math.max(most, cell[2] + 2 * GUTTER), 1.2 * Math.sqrt(area));
    const width = Math.min(MOST_SIDE, Math.ceil(widest) + 1);
    let [x, y, height] = [GUTTER, GUTTER, 1];
    for (const index of order) {
      const cell = cells[index];
      if (x + cell[2] + GUTTER > width) [x, y] = [GUTTER, height];
      // Baselines lie on whole texels, where the browser would put them anyway.
      const above = (cell[3] * ems[index].above) / ems[index].down;
      [cell[0], cell[1]] = [x, Math.ceil(y + above) - above];
      x += Math.ceil(cell[2]) + GUTTER;
      height = Math.max(height, Math.ceil(cell[1] + cell[3]) + GUTTER);
    }
    if (height <= MOST_SIDE || share < 0.01) return { cells, width, height: Math.min(height, MOST_SIDE) };
  }
}

export class TextAtlas {
  private readonly pen: Pen;
  readonly texture: CanvasTexture<Pen['canvas']>;

  /** Undefined where there is no canvas to write on, as in Node. */
  static open(): TextAtlas | undefined {
    // A canvas in main memory spares a page of diagrams a second kind of GPU context.
    const options: CanvasRenderingContext2DSettings = { willReadFrequently: true };
    const pen =
      typeof OffscreenCanvas === 'undefined'
        ? globalThis.document?.createElement('canvas').getContext('2d', options)
        : new OffscreenCanvas(1, 1).getContext('2d', options);
    return pen ? new TextAtlas(pen) : undefined;
  }

  private constructor(pen: Pen) {
    this.pen = pen;
    const settings = {
      flipY: false,
      premultiplyAlpha: true,
      generateMipmaps: false,
      minFilter: LinearFilter,
    };
    this.texture = Object.assign(new CanvasTexture(pen.canvas), settings);
  }

  /** Replaces all that it holds, and says where each line now is. */
  write(writings: readonly Writing[]): AtlasRect[] {
    const { pen, texture } = this;
    const { cells, width, height } = pack(writings);
    // A texture cannot change its size once it is on the GPU.
    texture.dispose();
    Object.assign(pen.canvas, { width, height });
    Object.assign(pen, { textRendering: 'geometricPrecision', lineJoin: 'round' });
    writings.forEach((writing, index) => {
      const [[x, y, , height], { down, above }] = [cells[index], emsOf(writing)];
      const em = height / down;
      writeLine(pen, writing.line, writing.text, [x + BESIDE * em, y + above * em, em], writing.halo);
    });
    texture.needsUpdate = true;
    return cells;
  }
}
