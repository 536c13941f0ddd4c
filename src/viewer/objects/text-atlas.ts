// The browser writes whole lines of text on a canvas, so every script is shaped as it should be.
import { CanvasTexture, LinearFilter } from 'three';
import type { SceneText } from '../../scene/types';
import { FONT_FAMILY, RIGHT_TO_LEFT } from '../../text/width';

/** The room around a line, in ems: marks in Thai or Arabic reach far from the baseline. */
export const CELL = { above: 1.2, below: 0.5, beside: 0.15 } as const;

/** The longest side of a texture that phones can be trusted with. */
const MOST_SIDE = 4096;
/** Between cells, in texels, so that filtering never reaches a neighbour. */
const GUTTER = 3;
const STARTS_RIGHT_TO_LEFT = new RegExp(`^\\P{L}*${RIGHT_TO_LEFT.source}`, 'u');

export interface Writing {
  text: SceneText;
  line: number;
  halo?: string;
  /** The font size, in texels. */
  size: number;
}

/** In texels, from the top left corner. */
export type AtlasRect = [x: number, y: number, width: number, height: number];

type Pen = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;

const emsAcross = ({ text, line }: Writing): number => text.widths[line] / text.size + 2 * CELL.beside;

/** In shelves, the tallest first. Everything is written smaller if that is the only way to fit. */
function pack(writings: readonly Writing[]): { cells: AtlasRect[]; width: number; height: number } {
  const order = [...writings.keys()].sort((a, b) => writings[b].size - writings[a].size);
  for (let share = 1; ; share *= 0.8) {
    const cells = writings.map((writing): AtlasRect => {
      const size = Math.min(share * writing.size, (MOST_SIDE - 2 * GUTTER) / emsAcross(writing));
      return [0, 0, size * emsAcross(writing), size * (CELL.above + CELL.below)];
    });
    const area = cells.reduce((sum, [, , across, down]) => sum + (across + GUTTER) * (down + GUTTER), 0);
    const widest = cells.reduce((most, cell) => Math.max(most, cell[2] + 2 * GUTTER), 1.2 * Math.sqrt(area));
    const width = Math.min(MOST_SIDE, Math.ceil(widest) + 1);
    let [x, y, height] = [GUTTER, GUTTER, 1];
    for (const cell of order.map((index) => cells[index])) {
      if (x + cell[2] + GUTTER > width) [x, y] = [GUTTER, height];
      // Baselines lie on whole texels, where the browser would put them anyway.
      const above = (cell[3] * CELL.above) / (CELL.above + CELL.below);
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
    writings.forEach(({ text, line, halo }, index) => {
      const [x, y, across, down] = cells[index];
      const size = down / (CELL.above + CELL.below);
      const room = across - 2 * CELL.beside * size;
      const words = text.lines[line];
      pen.font = `${text.bold ? 'bold ' : ''}${size.toFixed(2)}px ${FONT_FAMILY}`;
      pen.direction = STARTS_RIGHT_TO_LEFT.test(words) ? 'rtl' : 'ltr';
      pen.textAlign = text.align;
      pen.fillStyle = text.color;
      pen.lineWidth = 1.6 * CELL.beside * size;
      const left = x + CELL.beside * size + (text.align === 'center' ? room / 2 : 0);
      pen.strokeStyle = `${halo}${text.plane ? 'e6' : 'b0'}`;
      if (halo) pen.strokeText(words, left, y + CELL.above * size, room);
      pen.fillText(words, left, y + CELL.above * size, room);
    });
    texture.needsUpdate = true;
    return cells;
  }
}
