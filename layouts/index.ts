import { isAlongSight } from '../src/geometry/lens';
import { setVec } from '../src/geometry/vector';
import { frame } from './camera';
import { layOutCity } from './city';
import { layOutFloors } from './floors';
import { layOutIsometric } from './ground';
import { frameFromAbove } from './ground/camera';
import { isBig, MODES } from './modes';
import { placementOf, type Placement } from './placement';
import { layOutSequence } from './sequence';
import { blankDrawing } from './space/boxes';
import type { Drawing, Layout, LayoutInput, LayoutOptions, Routes } from './types';
import { layOutUpright } from './upright';

/** A command loads a layout when it is first named: see scripts/deferred.mjs. */
const WHOLE_LAYOUTS = {
  flat: () => layOutUpright,
  sequence: () => layOutSequence,
  isometric: () => layOutIsometric,
  floors: () => layOutFloors,
};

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
export const isDrawnWhole = (input: LayoutInput, isDetailed?: boolean): boolean =>
  !!(input.events ?? input.look) || !isBig({ boxes: input.boxes, links: input.links, isDetailed });

/** Places the boxes and their texts, routes the links between them, and frames the result. */
export function layOutByIndex(input: LayoutInput, options: LayoutOptions): Layout {
  if (!isDrawnWhole(input)) return layOutCity(input, options);
  const wanted = input.events ? 'sequence' : (input.look ?? 'flat');
  const drawing = input.boxes.length === 0 ? blankDrawing(0) : WHOLE_LAYOUTS[wanted]()(input, options);
  const camera = (MODES[wanted].hasObjects ? frameFromAbove : frame)(input, drawing);
  // Pins that hide each other are seen from another side, and so as a scene in space.
  const mode = wanted === 'flat' && !isAlongSight(camera) ? 'free' : wanted;
  return { mode, routes: routesOf(drawing, input.links.length), camera, ...drawing };
}

export const layOut = (input: LayoutInput, options: LayoutOptions): Placement =>
  placementOf(input, layOutByIndex(input, options));
