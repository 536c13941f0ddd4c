// A diagram opens whole if it can be read that way, and else at its start.
import { changedNodes } from '../scene/changes';
import { fitPoints, outlinePoints } from '../scene/fit';
import { pixelsOfText, READABLE, textSizes } from '../scene/legibility';
import { hasLifeline, isOwn } from '../scene/owners';
import { projectionOf, type View } from '../scene/projection';
import type { Scene, SceneNode } from '../scene/types';
import { freeArea, keptIn, rectAround, withMargins, type Room } from './room';
import { panned } from './stage/orbit';

/** In pixels. What has to be cut anyway may have its usual text this big, if one of its sides still fits. */
const COMFORTABLE = 12;
/** So that rounding, and texts at other depths, leave none just under the limit. */
const TO_SPARE = 1.02;

/** The node to read from: where the lines into the first one begin. In a cycle, or a sequence, that is the first, and in a diff the first change. */
function startOf(scene: Scene): number {
  const { nodes, connections } = scene;
  const holders = new Set(nodes.flatMap(({ parent, hidden }) => (hidden ? [] : parent)));
  const isLeaf = (node: SceneNode, index: number): boolean =>
    isOwn(node) && !node.hidden && !holders.has(index);
  const first = Math.max(0, nodes.findIndex(isLeaf));
  if (hasLifeline(scene, first)) return first;
  const changed = changedNodes(scene).find((node) => !nodes[node].hidden);
  if (changed !== undefined) return changed;
  const before = new Map<number, number>();
  for (const line of connections.toReversed())
    if (!line.implied && isOwn(line) && line.source !== line.target) before.set(line.target, line.source);
  const way = new Set([first]);
  for (const node of way) {
    const next = before.get(node);
    if (next === undefined) return node;
    way.add(next);
  }
  return first;
}

/** `whole` if all texts can be read in it. Else as much as can be read of the same view, around the node `start`. */
export function readableView(scene: Scene, whole: View, room: Room, start?: number): View {
  const { viewport } = room;
  const sizesIn = (view: View): ReturnType<typeof textSizes> => {
    const projection = projectionOf(view, viewport);
    return textSizes(scene, (text) => pixelsOfText(text, projection));
  };
  const sizes = sizesIn(whole);
  if (!sizes || sizes.least >= READABLE) return whole;
  const [points, free] = [outlinePoints(scene), freeArea(room)];
  const { width, height } = rectAround(points, whole, viewport) ?? free;
  const oneSide = Math.max(free.width / width, free.height / height);
  // Its name, as a table may be bigger than the frame.
  const { texts, position } = scene.nodes[start ?? startOf(scene)];
  const anchor = texts[0]?.origin ?? position;
  const zoomedBy = (view: View, factor: number): View => {
    const { scale } = projectionOf(view, viewport).project(anchor);
    const near = fitPoints([anchor], view, viewport, withMargins(room), factor * scale);
    const rect = rectAround(points, near, viewport);
    return rect ? panned(near, viewport, ...keptIn(rect, free)) : near;
  };
  const needed = (least: number): number => (TO_SPARE * READABLE) / least;
  const view = zoomedBy(whole, Math.max(needed(sizes.least), Math.min(oneSide, COMFORTABLE / sizes.usual)));
  // In perspective, what is further back has grown less.
  const { least } = sizesIn(view) ?? sizes;
  return least < READABLE ? zoomedBy(view, needed(least)) : view;
}
