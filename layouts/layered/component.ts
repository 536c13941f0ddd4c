import type { Box } from '../types';
import { grantWishes } from './aligned';
import { boxCell, type Contents } from './box-cell';
import { lineCell, type Cell } from './cells';
import { drawFolded, type Folded } from './fold';
import { breadthOf, stagger } from './rows';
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
  /** The rows that wrapping has added. */
  addedRows: number;
}

/** Each step takes the widest layer to this share: just over a half, so that the first step makes two rows. */
const WRAP_STEP = 0.62;

/** Draws a component from the origin, in its level's frame. */
export function drawComponent(
  { layers, isRigid }: Component,
  { folds, wraps }: Bending,
  setting: {
    boxes: readonly Box[];
    frame: Frame;
    gap: number;
    contentsOf: (box: number) => Contents | undefined;
  },
): DrawnComponent {
  const { boxes, frame, gap, contentsOf } = setting;
  const cells = new Map<Vertex, Cell>();
  for (const layer of layers) {
    for (const vertex of layer) {
      const { kind, box } = vertex;
      cells.set(
        vertex,
        kind === 'box' ? boxCell(vertex, boxes[box], layer, frame, contentsOf(box)) : lineCell(vertex, frame),
      );
    }
  }
  grantWishes(cells, frame, contentsOf);
  const inside = layers.map((layer) =>
    layer.filter(({ side }) => side === 0).map((vertex) => cells.get(vertex)!),
  );
  const widest = Math.max(...inside.map((layer) => breadthOf(layer, gap))) * WRAP_STEP ** wraps;
  const rows = inside.map((layer) => stagger(layer, widest, gap));
  const addedRows = rows.reduce((sum, layer) => sum + layer.rows - 1, 0);
  const { breadth, length, corners, returns } = drawFolded(rows, cells, folds, gap, isRigid);
  return { breadth, length, corners, returns, cells, addedRows };
}
