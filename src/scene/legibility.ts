// How big a diagram's texts are on a screen, and how tall a frame they need.
import { MODES } from '../../layouts/modes';
import { addScaled } from '../geometry/vector';
import { EM } from '../text/measure';
import { MARGINS, NATURAL_SCALE, naturalSize } from './fit';
import type { Projection } from './projection';
import { isWritten } from './texts';
import type { Scene, SceneText } from './types';

/** In pixels: a smaller font is hard to read. */
export const READABLE = 9;

/**
 * The size of the smallest text that must be read, and of the usual one. An overview's names are of any size, and
 * its smallest are for a reader who has zoomed in, so there the usual one must do.
 */
export function textSizes(
  { nodes, connections, mode }: Scene,
  sizeOf = ({ size }: SceneText): number => size,
): { least: number; usual: number } | undefined {
  const sizes = [...nodes.filter(({ hidden }) => !hidden), ...connections.filter(({ implied }) => !implied)]
    .flatMap(({ texts }) => texts.filter(isWritten).map(sizeOf))
    .sort((a, b) => a - b);
  const usual = sizes.at(sizes.length >> 1);
  return usual === undefined ? undefined : { least: MODES[mode].isOverview ? usual : sizes[0], usual };
}

/** A text's font size in pixels. One that is written on a face may be seen at a slant. */
export function pixelsOfText({ origin, size, plane }: SceneText, { project }: Projection): number {
  const from = project(origin);
  if (!plane) return size * from.scale;
  const to = project(addScaled(origin, plane.right, size));
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** In pixels: the toolbar above the drawing and the legend under it, with their margins. */
const CONTROLS = 112;
/** A lower frame would leave a node's panel no room. */
const LOWEST = 380;
/** A little of the page stays in view, to show that it goes on. */
const TALLEST = '100svh - 40px';

/** The width in pixels at which a diagram has its natural size, and its frame's height in CSS, for the container's width. */
export function frameSize(scene: Scene): { width: number; height: string } {
  const { least = EM, usual = EM } = textSizes(scene) ?? {};
  const natural = naturalSize(scene);
  const zoom = Math.min(1, (EM * scene.textScale) / usual);
  const [width, height] = [zoom * natural.width, zoom * natural.height];
  const readable = (natural.height * scene.textScale * READABLE) / (NATURAL_SCALE * least);
  const pixels = (own: number): string => `${Math.ceil(Math.max(LOWEST, own + CONTROLS))}px`;
  const fitted = `${((100 * height) / (width || 1)).toFixed(1)}cqw + ${CONTROLS}px`;
  return {
    width: Math.ceil(width) + MARGINS.left + MARGINS.right,
    // The least is a little more than it takes, so that a diagram which just fits is not cut.
    height: `min(${TALLEST}, clamp(${pixels(1.1 * readable)}, ${fitted}, ${pixels(height)}))`,
  };
}
