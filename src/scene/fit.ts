import { boxAround } from '../geometry/box';
import { add, dot, scale, vec, type Vec3 } from '../geometry/vector';
import { axesOf, cornersOf, focalLength, type Projection, type View, type Viewport } from './projection';
import type { Scene } from './types';

/** Room to keep free at each side, in pixels. */
export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** Room for the names of the outermost nodes. */
export const NAME_ROOM: Insets = { top: 28, right: 44, bottom: 36, left: 44 };

/** A diagram of a few nodes is not blown up past this many pixels for each world unit. */
const MOST_SCALE = 72;

/** A long lens, so that the solids at the picture's edges show the same three sides as those in its middle. */
export const FIELD_OF_VIEW = 20;

/** The corners of the nodes and the points of the drawn connections. */
export function outlinePoints({ nodes, connections }: Scene): Vec3[] {
  const routes = connections.flatMap(({ points, implied }) => (implied ? [] : points));
  return nodes.flatMap(cornersOf).concat(routes);
}

/** The nearest camera that looks the same way as `view` and has all the points inside the insets. */
export function fitPoints(
  points: readonly Vec3[],
  view: View,
  viewport: Viewport,
  insets: Insets,
  mostScale = MOST_SCALE,
): View {
  if (points.length === 0) return view;
  const { right, up, back } = axesOf(view);
  const focal = focalLength(view, viewport);
  const depths = points.map((point) => dot(point, back));
  const nearest = depths.reduce((most, depth) => Math.max(most, depth));
  const middle = (nearest + depths.reduce((least, depth) => Math.min(least, depth))) / 2;

  // Each pair of opposite sides of the frustum is pushed in until it touches a point.
  const squeeze = (
    axis: Vec3,
    size: number,
    before: number,
    after: number,
  ): { depth: number; centerAt: (depth: number) => number } => {
    const share = Math.min(1, (0.7 * size) / Math.max(1, before + after));
    const [low, high] = [(before * share - size / 2) / focal, (size / 2 - after * share) / focal];
    let [first, last] = [Infinity, -Infinity];
    points.forEach((point, index) => {
      const along = dot(point, axis);
      first = Math.min(first, along + low * depths[index]);
      last = Math.max(last, along + high * depths[index]);
    });
    const centerAt = (depth: number): number => (first + last - (low + high) * depth) / 2;
    return { depth: (last - first) / (high - low), centerAt };
  };
  const across = squeeze(right, viewport.width, insets.left, insets.right);
  const down = squeeze(up, viewport.height, insets.bottom, insets.top);
  const depth = Math.max(across.depth, down.depth, middle + focal / mostScale, nearest + 1);
  const sideways = add(scale(right, across.centerAt(depth)), scale(up, down.centerAt(depth)));
  return {
    position: add(sideways, scale(back, depth)),
    target: add(sideways, scale(back, middle)),
    fieldOfView: view.fieldOfView,
  };
}

/** The scene's own point of view, moved so that the diagram fills a picture of any shape. */
export const fitScene = (scene: Scene, viewport: Viewport, insets: Insets = NAME_ROOM): View =>
  fitPoints(outlinePoints(scene), { ...scene.camera, fieldOfView: FIELD_OF_VIEW }, viewport, insets);

/** The width and height, as x and y, that the diagram takes up in a picture. */
export function drawnSize(scene: Scene, { project }: Projection): Vec3 {
  const seen = outlinePoints(scene).map(project);
  return boxAround(seen.map(({ x, y }) => vec(x, y, 0))).size;
}
