import { FIELD_OF_VIEW } from '../geometry/lens';
import { add, dot, scale, type Vec3 } from '../geometry/vector';
import { pointOfText } from '../text/placed-text';
import { axesOf, cornersOf, focalLength, type View, type Viewport } from './projection';
import type { Scene, SceneText } from './types';

/** Room to keep free at each side, in pixels. */
export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export const MARGINS: Insets = { top: 16, right: 16, bottom: 16, left: 16 };

/** Pixels for each world unit in a picture at its natural size, where a name is 15 pixels. */
export const NATURAL_SCALE = 30;
/** A diagram of a few nodes is not blown up past this. */
export const MOST_SCALE = 1.3 * NATURAL_SCALE;

const NONE = [0, 0] as const;

/** The corners of the nodes and of the texts, and the points of the drawn connections. */
export function outlinePoints({ nodes, connections, camera }: Scene): Vec3[] {
  const axes = axesOf(camera);
  const points: Vec3[] = [];
  const addTexts = (texts: readonly SceneText[]): void => {
    for (const text of texts) {
      const card = text.plate?.rim ? text.plate : undefined;
      const shift = card?.shift ?? NONE;
      const x = text.width / 2 + (card?.padding ?? NONE)[0];
      const y = text.height / 2 + (card?.padding ?? NONE)[1];
      points.push(
        pointOfText(text, axes, [shift[0] - x, shift[1] - y]),
        pointOfText(text, axes, [shift[0] + x, shift[1] + y]),
      );
    }
  };
  for (const node of nodes) {
    if (node.hidden) continue;
    points.push(...cornersOf(node));
    addTexts(node.texts);
  }
  for (const connection of connections) {
    if (connection.implied) continue;
    for (const point of connection.points) points.push(point);
    addTexts(connection.texts);
  }
  return points;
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
  const { right, up, back, shift } = axesOf(view);
  const focal = focalLength(view, viewport);
  const depths = points.map((point) => dot(point, back));
  let nearest = -Infinity;
  let farthest = Infinity;
  for (let index = 0; index < depths.length; index++) {
    nearest = Math.max(nearest, depths[index]);
    farthest = Math.min(farthest, depths[index]);
  }
  const middle = (nearest + farthest) / 2;

  // Each pair of opposite sides of the frustum is pushed in until it touches a point.
  const squeeze = (
    axis: Vec3,
    slant: number,
    size: number,
    before: number,
    after: number,
  ): { depth: number; centerAt: (depth: number) => number } => {
    const share = Math.min(1, (0.9 * size) / Math.max(1, before + after));
    const low = (before * share - size / 2) / focal;
    const high = (size / 2 - after * share) / focal;
    let first = Infinity;
    let last = -Infinity;
    for (let index = 0; index < points.length; index++) {
      const depth = view.isParallel ? middle : depths[index];
      const along = dot(points[index], axis) - slant * depth;
      first = Math.min(first, along + low * depth);
      last = Math.max(last, along + high * depth);
    }
    const sum = first + last;
    const centerAt = (depth: number): number => (sum - (low + high) * depth) / 2;
    return { depth: (last - first) / (high - low), centerAt };
  };
  const across = squeeze(right, shift[0], viewport.width, insets.left, insets.right);
  const down = squeeze(up, shift[1], viewport.height, insets.bottom, insets.top);
  const depth = Math.max(
    across.depth,
    down.depth,
    middle + focal / mostScale,
    view.isParallel ? -Infinity : nearest + 1,
  );
  const sideways = add(scale(right, across.centerAt(depth)), scale(up, down.centerAt(depth)));
  const sight = add(back, add(scale(right, shift[0]), scale(up, shift[1])));
  return {
    ...view,
    position: add(sideways, scale(sight, depth)),
    target: add(sideways, scale(sight, middle)),
  };
}

/** The scene's own point of view, moved so that the diagram fills a picture of any shape. */
export function fitScene(
  scene: Scene,
  viewport: Viewport,
  insets: Insets = MARGINS,
  mostScale = MOST_SCALE / scene.textScale,
  points = outlinePoints(scene),
): View {
  const fieldOfView = FIELD_OF_VIEW * Math.min(1, viewport.height / viewport.width);
  return fitPoints(points, { ...scene.camera, fieldOfView }, viewport, insets, mostScale);
}

/** The pixels that the first view takes at its natural size. */
export function naturalSize(scene: Scene, points = outlinePoints(scene)): Viewport {
  const { right, up, back, shift } = axesOf(scene.camera);
  let left = Infinity;
  let foot = Infinity;
  let far = -Infinity;
  let top = -Infinity;
  for (const point of points) {
    const x = dot(point, right) - shift[0] * dot(point, back);
    const y = dot(point, up) - shift[1] * dot(point, back);
    if (x < left) left = x;
    if (x > far) far = x;
    if (y < foot) foot = y;
    if (y > top) top = y;
  }
  const zoom = NATURAL_SCALE / scene.textScale;
  return { width: zoom * Math.max(0, far - left), height: zoom * Math.max(0, top - foot) };
}
