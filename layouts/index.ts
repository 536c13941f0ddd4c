import { isAlongSight } from '../src/geometry/lens';
import { setVec } from '../src/geometry/vector';
import { frame } from './camera';
import { layOutCity } from './city';
import { isBig } from './modes';
import { placementOf, type Placement } from './placement';
import { layOutSequence } from './sequence';
import { blankDrawing } from './space/boxes';
import type { Drawing, Layout, LayoutInput, LayoutOptions, Routes } from './types';
import { layOutUpright } from './upright';

function routesOf({ paths }: Drawing, count: number): Routes {
  const offsets = new Uint32Array(count + 1);
  for (let link = 0; link < count; link++) offsets[link + 1] = offsets[link] + (paths[link]?.length ?? 0);
  const points = new Float64Array(3 * offsets[count]);
  paths.forEach((path, link) =>
    path?.forEach((point, index) => setVec(points, offsets[link] + index, point)),
  );
  return { offsets, points };
}

/** A city keeps no room for labels, so its links need not be given theirs. */
export const isDrawnWhole = (input: LayoutInput): boolean => !!input.events || !isBig(input);

/** Places the boxes and their texts, routes the links between them, and frames the result. */
export function layOutByIndex(input: LayoutInput, options: LayoutOptions): Layout {
  if (!isDrawnWhole(input)) return layOutCity(input, options);
  const layOutWhole = input.events ? layOutSequence : layOutUpright;
  const drawing = input.boxes.length === 0 ? blankDrawing(0) : layOutWhole(input, options);
  const camera = frame(input, drawing);
  // Pins that hide each other are seen from another side, and so as a scene in space.
  const mode = input.events ? 'sequence' : isAlongSight(camera) ? 'flat' : 'free';
  return { ...drawing, mode, routes: routesOf(drawing, input.links.length), camera };
}

export const layOut = (input: LayoutInput, options: LayoutOptions): Placement =>
  placementOf(input, layOutByIndex(input, options));
