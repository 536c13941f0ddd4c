// Where the camera should go by itself. It moves only when the reader could not otherwise see what was picked.
import { boxAround } from '../geometry/box';
import { grow, overlapArea, type Rect } from '../geometry/rects';
import { add, vec, type Vec3 } from '../geometry/vector';
import { fitPoints, fitScene, MARGINS, outlinePoints } from '../scene/fit';
import { READABLE } from '../scene/legibility';
import { projectionOf, type View } from '../scene/projection';
import type { Scene } from '../scene/types';
import { EM } from '../text/measure';
import { rectAround, withMargins, type Room } from './room';

/** A font size in pixels: as near as the camera goes by itself. */
const CLOSE = 16;

const isClear = (rect: Rect, { covered }: Room): boolean =>
  covered.every((control) => overlapArea(grow(control, MARGINS.top / 4), rect) === 0);

/** All of the diagram, clear of the controls. A narrow one may reach up between them. */
export function homeView(scene: Scene, room: Room): View {
  const insets = withMargins(room);
  const taller = fitScene(scene, room.viewport, { ...insets, top: MARGINS.top });
  const rect = rectAround(outlinePoints(scene), taller, room.viewport);
  return rect && isClear(rect, room) ? taller : fitScene(scene, room.viewport, insets);
}

/** The share of the picture that the points span, or -1 if any is outside it or under a control. */
function filledShare(points: readonly Vec3[], view: View, room: Room): number {
  const { width, height } = room.viewport;
  const rect = rectAround(points, view, room.viewport);
  if (!rect || rect.x < 0 || rect.y < 0 || rect.x + rect.width > width || rect.y + rect.height > height)
    return -1;
  return isClear(grow(rect, 1), room) ? Math.max(rect.width / width, rect.height / height) : -1;
}

/** Whether a view of the diagram before is still a good one of this. */
export const stillSuits = (scene: Scene, view: View, room: Room): boolean =>
  filledShare(outlinePoints(scene), view, room) > 0.4;

const cornersOfAll = (scene: Scene, indices: readonly number[]): Vec3[] =>
  outlinePoints({ ...scene, nodes: indices.map((index) => scene.nodes[index]), connections: [] });

const scaleAt = (point: Vec3, view: View, { viewport }: Room): number =>
  projectionOf(view, viewport).project(point).scale;

/** In an overview, a part's name is as much bigger than a node's as the part is. */
const fontSizeOf = ({ nodes }: Scene, node: number): number => nodes[node].texts[0]?.size ?? EM;

const pixelsOf = (scene: Scene, node: number, view: View, room: Room): number =>
  fontSizeOf(scene, node) * scaleAt(scene.nodes[node].position, view, room);

/** A view of the nodes, but no nearer than makes the name of `measure` easy to read. */
const viewOf = (scene: Scene, nodes: readonly number[], measure: number, view: View, room: Room): View =>
  fitPoints(
    cornersOfAll(scene, nodes),
    view,
    room.viewport,
    withMargins(room),
    CLOSE / fontSizeOf(scene, measure),
  );

/** The same view, moved sideways if the node's centre is out of sight or under a control. */
export function uncover(scene: Scene, node: number, view: View, room: Room): View {
  const { position } = scene.nodes[node];
  if (filledShare([position], view, room) >= 0) return view;
  return fitPoints(
    [position],
    view,
    room.viewport,
    room.insets,
    Math.min(scaleAt(position, view, room), (4 * CLOSE) / EM),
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
  const [first] = nodes;
  const isLegible = (candidate: View): boolean => pixelsOf(scene, first, candidate, room) >= READABLE;
  if (filledShare(cornersOfAll(scene, nodes), view, room) >= 0 && isLegible(view)) return view;
  const together = viewOf(scene, nodes, first, view, room);
  if (isLegible(together) || least >= nodes.length) return together;
  const alone = nodes.slice(0, least);
  const isShown = filledShare(cornersOfAll(scene, alone), view, room) >= 0 && isLegible(view);
  return isShown ? view : viewOf(scene, alone, first, view, room);
}

/** `view` if it shows all of a part and its members can be read; else a view of that part. */
export function travelInto(
  scene: Scene,
  part: number,
  members: readonly number[],
  view: View,
  room: Room,
): View {
  const smallest = members.reduce(
    (least, next) => (fontSizeOf(scene, next) < fontSizeOf(scene, least) ? next : least),
    part,
  );
  const isShown = filledShare(cornersOfAll(scene, [part]), view, room) >= 0;
  return isShown && pixelsOf(scene, smallest, view, room) >= READABLE
    ? view
    : viewOf(scene, [part], smallest, view, room);
}

/** A name is this share of the picture's height while a step is shown: it can be read from the back of a room. */
const SLIDE_TEXT = 1 / 48;
/** The camera does not move to make names bigger by less than this. */
const WORTH_MOVING = 1.2;

/**
 * A view of a step's line and both its ends, near enough to read them. `current` or else `whole` is kept if it does
 * nearly as well, so that the picture stands still between steps that are side by side.
 */
export function followStep(scene: Scene, connection: number, whole: View, current: View, room: Room): View {
  const line = scene.connections[connection];
  const { source, target } = line;
  const points = outlinePoints({
    ...scene,
    nodes: [scene.nodes[source], scene.nodes[target]],
    connections: [line],
  });
  const pixels = Math.max(CLOSE, SLIDE_TEXT * room.viewport.height);
  const near = fitPoints(points, whole, room.viewport, withMargins(room), pixels / fontSizeOf(scene, source));
  const doesAsWell = (view: View): boolean =>
    filledShare(points, view, room) >= 0 &&
    WORTH_MOVING * pixelsOf(scene, source, view, room) >= pixelsOf(scene, source, near, room);
  return [current, whole].find(doesAsWell) ?? near;
}

/** Above and below a message: a few others, to read it in their company. */
const CONTEXT = 3;

/** `view` if it shows the message well. Else one of the whole width of the sequence there, or of the message alone. */
export function followMessage(scene: Scene, connection: number, view: View, room: Room): View {
  const { points, texts } = scene.connections[connection];
  const { min, max, center } = boxAround([
    ...points,
    ...texts.map(({ origin, width }) => add(origin, vec(width / 2, 0, 0))),
  ]);
  const between = (left: number, right: number): Vec3[] => [
    vec(left, min.y - CONTEXT, 0),
    vec(right, max.y + CONTEXT, 0),
  ];
  const near = between(min.x - 1, max.x + 1);
  if (filledShare(near, view, room) >= 0 && EM * scaleAt(center, view, room) >= READABLE) return view;
  const fit = (corners: Vec3[]): View =>
    fitPoints(corners, view, room.viewport, withMargins(room), CLOSE / EM);
  const across = fit(between(scene.bounds.min.x, scene.bounds.max.x));
  return EM * scaleAt(center, across, room) >= READABLE ? across : fit(near);
}
