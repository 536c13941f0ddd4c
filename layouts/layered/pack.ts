// A level's components, side by side on shelves.
import { BLOCK_GAP } from '../spacing';
import type { DrawnComponent } from './component';
import type { Point } from './types';

export interface Packing {
  /** Where each component's origin goes. */
  origins: Point[];
  breadth: number;
  length: number;
}

function shelve(indices: readonly number[], breadths: readonly number[], widest: number): number[][] {
  const shelves: number[][] = [];
  let used = Infinity;
  for (const index of indices) {
    if (used + breadths[index] > widest + 1e-9) [used, shelves[shelves.length]] = [0, []];
    shelves[shelves.length - 1].push(index);
    used += breadths[index];
  }
  return shelves;
}

/** The narrowest way to keep their order on this many shelves. */
function shelvesOf(indices: readonly number[], breadths: readonly number[], count: number): number[][] {
  let tooNarrow = 0;
  let fits = indices.reduce((sum, index) => sum + breadths[index], 0);
  while (count > 1 && fits - tooNarrow > 0.05) {
    const middle = (tooNarrow + fits) / 2;
    if (shelve(indices, breadths, middle).length > count) tooNarrow = middle;
    else fits = middle;
  }
  return shelve(indices, breadths, fits);
}

/** `gated` is the index of the component whose lines run to the walls, or -1. Nothing is set in their way. */
export function pack(parts: readonly DrawnComponent[], gated: number, count: number, gap: number): Packing {
  let hasSolids = false;
  let isLoose = true;
  for (const { cells } of parts) {
    isLoose &&= cells.size === 1;
    cells.forEach(({ vertex, isSolid }) => {
      hasSolids ||= isSolid;
      isLoose &&= !vertex.inner;
    });
  }
  const apart = gap * (hasSolids ? 1 : isLoose ? BLOCK_GAP.across : BLOCK_GAP.along);
  const breadths = parts.map(({ breadth }) => breadth + apart);
  const aside = count > 1 ? gated : -1;
  const shelves = shelvesOf(
    [...parts.keys()].filter((index) => index !== aside),
    breadths,
    count,
  );
  const sums = shelves.map((shelf) => shelf.reduce((sum, index) => sum + breadths[index], 0));
  const left = aside < 0 ? 0 : breadths[aside];
  const widest = Math.max(...sums);
  const origins = parts.map((): Point => ({ across: 0, along: 0 }));
  let along = 0;
  shelves.forEach((shelf, row) => {
    let across = left + (widest - sums[row]) / 2;
    for (const index of shelf) {
      origins[index] = { across, along };
      across += breadths[index];
    }
    along += Math.max(...shelf.map((index) => parts[index].length)) + apart;
  });
  return {
    origins,
    breadth: left + widest - apart,
    length: Math.max(along - apart, aside < 0 ? 0 : parts[aside].length),
  };
}
