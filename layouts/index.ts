import { place } from './place';
import { route } from './routes';
import type { Layout, LayoutInput, LayoutOptions } from './types';
import { frame } from './view/camera';

export { frame, place, route };

/** Places the boxes, routes the links between them, and frames the result. */
export function layOut(input: LayoutInput, options: LayoutOptions): Layout {
  const placement = place(input, options);
  const routes = route(input, placement, options);
  return { ...placement, routes, camera: frame(input, placement, routes) };
}
