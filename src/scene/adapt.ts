// Names have a fixed size, so in a small picture a diagram must use all the room that there is.
import { enlargementFor, enlargeSolids, MOST_ADAPTED } from './enlarge';
import { drawnSize, fitScene, type Insets } from './fit';
import { clamp } from './look';
import { projectionOf, type Viewport } from './projection';
import { stretched } from './stretch';
import type { Scene } from './types';

/** Pixels for each world unit at which a layout has all the room that it meant its names to have. */
const ROOMY = 24;
const MOST_STRETCH = { across: 1.6, up: 2.2 };

/** In tenths, so that it stays the same while a window is resized a little. */
export interface Adaptation {
  across: number;
  up: number;
  enlargement: number;
}

/** How a small diagram is best fitted to a picture. One with pinned nodes keeps its proportions. */
export function adaptationFor(scene: Scene, viewport: Viewport, insets: Insets): Adaptation {
  const [width, height] = [
    viewport.width - insets.left - insets.right,
    viewport.height - insets.top - insets.bottom,
  ];
  if (scene.nodes.length > MOST_ADAPTED || width < 1 || height < 1)
    return { across: 1, up: 1, enlargement: 1 };
  const view = fitScene(scene, viewport, insets);
  const projection = projectionOf(view, viewport);
  const size = drawnSize(scene, projection);
  const isPinned = scene.nodes.some(({ properties }) => properties.position !== undefined);
  const needed = isPinned ? 1 : ROOMY / projection.project(view.target).scale;
  const stretch = (spare: number, most: number): number =>
    Math.floor(10 * clamp(Math.min(0.92 * spare, needed), 1, most)) / 10;
  return {
    across: stretch(width / size.x, MOST_STRETCH.across),
    up: stretch(height / size.y, MOST_STRETCH.up),
    enlargement: enlargementFor(scene, viewport),
  };
}

export const adapted = (scene: Scene, { across, up, enlargement }: Adaptation): Scene =>
  enlargeSolids(stretched(scene, across, up), enlargement);
