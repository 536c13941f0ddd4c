import { greatest } from '../../src/text/lists';
import type { Box } from '../types';
import { grantWishes } from './aligned';
import { boxCell, type Contents } from './box-cell';
import { lineCell, type Cell } from './cells';
import { cutsOf } from './cuts';
import { drawFolded, type Folded } from './fold';
import { breadthOf, stagger, type Layer } from './rows';
import type { Component, Frame, Vertex } from './types';

/** How a component is bent to the frame. */
export interface Bending {
  /** How many times it is cut into strips. */
  folds: number;
  /** How many steps narrower its widest layers are made. */
  wraps: number;
}

export interface DrawnComponent extends Folded {
  cells: Map<Vertex, Cell>;
  layers: Layer[];
  /** The rows that wrapping has added. */
  addedRows: number;
}

/** Each step takes the widest layer to this share: just over a half, so that the first step makes two rows. */
const WRAP_STEP = 0.62;

export interface Setting {
  boxes: readonly Box[];
  frame: Frame;
  gap: number;
  contentsOf: (box: number) => Contents | undefined;
}

/** Gives each vertex its cell, and each cell its row. */
function wrapped(
  { layers }: Component,
  wraps: number,
  { boxes, frame, gap, contentsOf }: Setting,
): Omit<DrawnComponent, keyof Folded> {
  const cells = new Map<Vertex, Cell>();
  const inside = layers.map((layer) => {
    const own: Cell[] = [];
    for (const vertex of layer) {
      const { kind, box } = vertex;
      const cell =
        kind === 'box' ? boxCell(vertex, boxes[box], layer, frame, contentsOf(box)) : lineCell(vertex, frame);
      cells.set(vertex, cell);
      if (vertex.side === 0) own.push(cell);
    }
    return own;
  });
  grantWishes(cells, frame, contentsOf);
  const widest =
    wraps > 0 ? greatest(inside, (layer) => breadthOf(layer, gap)) * WRAP_STEP ** wraps : Infinity;
  const rows = inside.map((layer) => stagger(layer, widest, gap));
  return { cells, layers: rows, addedRows: rows.reduce((sum, layer) => sum + layer.rows - 1, 0) };
}

/**
 * Returns the function that draws a component from the origin, in its level's frame. Many bendings come to the same,
 * such as a fold that finds no place to cut, and those get one drawing.
 */
export function componentDrawer(
  component: Component,
  setting: Setting,
): (bending: Bending) => DrawnComponent {
  const { gap } = setting;
  const known: { folds: number; wraps: number; cuts: number[]; drawn: DrawnComponent }[] = [];
  return ({ folds, wraps }) => {
    const same = known.find((each) => each.folds === folds && each.wraps === wraps);
    if (same) return same.drawn;
    // Drawing changes the cells, but nothing that the cuts depend on.
    const alike = known.find((each) => each.wraps === wraps)?.drawn;
    const plain = alike ?? wrapped(component, wraps, setting);
    const cuts = cutsOf(plain.layers, folds, gap);
    let drawn = known.find(
      (each) =>
        each.cuts.join() === cuts.join() &&
        each.drawn.layers.every(({ rows }, at) => rows === plain.layers[at].rows),
    )?.drawn;
    if (!drawn) {
      const { cells, layers, addedRows } = alike ? wrapped(component, wraps, setting) : plain;
      const { breadth, length, corners, returns } = drawFolded(layers, cells, cuts, gap, component.isRigid);
      drawn = { breadth, length, corners, returns, cells, layers, addedRows };
    }
    known.push({ folds, wraps, cuts, drawn });
    return drawn;
  };
}
