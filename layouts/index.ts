import { setVec } from '../src/geometry/vector';
import { frame } from './camera';
import { isBig, layOutCity } from './city';
import { layOutSequence } from './sequence';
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

const NOTHING: Drawing = {
  positions: new Float64Array(),
  sizes: new Float64Array(),
  names: [],
  paths: [],
  labels: [],
};

/** Places the boxes and their texts, routes the links between them, and frames the result. */
export function layOut(input: LayoutInput, options: LayoutOptions): Layout {
  if (!input.events && isBig(input)) return layOutCity(input, options);
  const layOutWhole = input.events ? layOutSequence : layOutUpright;
  const drawing = input.boxes.length === 0 ? NOTHING : layOutWhole(input, options);
  const { positions, sizes, names, labels, lifelines, fragments } = drawing;
  return {
    positions,
    sizes,
    names,
    labels,
    lifelines,
    fragments,
    routes: routesOf(drawing, input.links.length),
    camera: frame(input, drawing),
  };
}
