// Where the camera should go by itself. It moves only when the reader could not otherwise see what was picked.
import { boxAround } from '../geometry/box';
import { vec, type Vec3 } from '../geometry/vector';
import { fitPoints, fitScene, outlinePoints, type Insets } from '../scene/fit';
import { clamp } from '../scene/look';
import { cornersOf, projectionOf, type View, type Viewport } from '../scene/projection';
import type { Scene } from '../scene/types';

/** Pixels for each world unit, below which a node is hard to make out. */
const LEGIBLE = 11;
/** As near as the camera goes to show a part of a diagram. */
const CLOSE = 38;

export interface Room {
  viewport: Viewport;
  /** What the controls cover. */
  insets: Insets;
}

function withNameRoom({ viewport, insets }: Room): Insets {
  const side = clamp(viewport.width / 18, 18, 56);
  return {
    top: insets.top + 14,
    right: insets.right + side,
    bottom: insets.bottom + 28,
    left: insets.left + side,
  };
}

/** What the controls and the outermost names take while nothing is picked, near enough. */
export const usualInsets = (viewport: Viewport): Insets =>
  withNameRoom({ viewport, insets: { top: 44, right: 0, bottom: viewport.width < 640 ? 52 : 34, left: 0 } });

export const homeView = (scene: Scene, room: Room): View =>
  fitScene(scene, room.viewport, withNameRoom(room));

/** The share of the free room that the points span, or -1 if any is outside it. */
function filledShare(points: readonly Vec3[], view: View, { viewport, insets }: Room): number {
  const seen = points.map(projectionOf(view, viewport).project);
  const { min, max, size } = boxAround(seen.map(({ x, y, depth }) => vec(x, y, depth)));
  const [right, bottom] = [viewport.width - insets.right, viewport.height - insets.bottom];
  const isInside =
    min.z > 0 && min.x >= insets.left && min.y >= insets.top && max.x <= right && max.y <= bottom;
  return isInside ? Math.max(size.x / (right - insets.left), size.y / (bottom - insets.top)) : -1;
}

/** Whether a view of the diagram before is still a good one of this. */
export const stillSuits = (scene: Scene, view: View, room: Room): boolean =>
  filledShare(outlinePoints(scene), view, room) > 0.45;

const cornersOfAll = ({ nodes }: Scene, indices: readonly number[]): Vec3[] =>
  indices.flatMap((index) => cornersOf(nodes[index]));

const scaleAt = (point: Vec3, view: View, { viewport }: Room): number =>
  projectionOf(view, viewport).project(point).scale;

/** The same view, moved sideways if the node's centre is out of sight or under a control. */
export function uncover(scene: Scene, node: number, view: View, room: Room): View {
  const { position } = scene.nodes[node];
  if (filledShare([position], view, room) >= 0) return view;
  return fitPoints(
    [position],
    view,
    room.viewport,
    room.insets,
    Math.min(scaleAt(position, view, room), 4 * CLOSE),
  );
}

/** `view` if it shows the nodes well; else a view of them all, or of the first `least` if all would be too small. */
export function travelTo(
  scene: Scene,
  nodes: readonly number[],
  least: number,
  view: View,
  room: Room,
): View {
  if (nodes.length === 0) return view;
  const scaleIn = (candidate: View): number => scaleAt(scene.nodes[nodes[0]].position, candidate, room);
  const fit = (points: Vec3[], most: number): View =>
    fitPoints(points, view, room.viewport, withNameRoom(room), most);
  const all = cornersOfAll(scene, nodes);
  if (filledShare(all, view, room) >= 0 && scaleIn(view) >= LEGIBLE) return view;
  const together = fit(all, CLOSE);
  // A solid is best understood among its neighbours, even from afar; a container is worth seeing alone.
  const enough = scene.nodes[nodes[0]].enclosure ? LEGIBLE / 2 : 1;
  return scaleIn(together) >= enough
    ? together
    : fit(cornersOfAll(scene, nodes.slice(0, least)), 2 * LEGIBLE);
}
