// A still picture cannot be zoomed, and a changed file deep in a code base is a speck in it.
import { dot } from '../../geometry/vector';
import { CHANGE_COLORS } from '../../model/palette';
import { axesOf } from '../projection';
import { overlapArea, type Rect } from '../rects';
import type { Scene, SceneNode, SceneText } from '../types';
import { roofOf } from './city-looks';
import { oneRow, resized } from './lettering';

/** A name that is at least this share of the first view's can be read where it is. */
const READABLE = 0.7;
/** In ems: around the words, and from one callout up to the next. */
const [PADDING, PITCH] = [0.25, 1.8];
/** Stacked higher, it would seem to name something else. The summary lists every change anyway. */
const MOST_STACKED = 3;

/** It can be read on each colour of change. */
const INK = '#0b0e14';

/** Says the name of each changed node again above it, if it is much smaller than the first view's names. */
export function withCallouts(scene: Scene, firstEm: number): Scene {
  const em = READABLE * firstEm;
  const { right, up } = axesOf(scene.camera);
  const taken: Rect[] = [];
  const calledOut = (node: SceneNode): SceneNode => {
    const { change, name, texts, block } = node;
    if (!change || !block?.lying || texts[0].size >= em) return node;
    const [words, origin] = [resized(oneRow(name, true), em), roofOf(node)];
    for (let level = 0; level < MOST_STACKED; level++) {
      const [width, lift] = [words.width + 2 * PADDING * em, (0.6 + level) * PITCH * em];
      const rect = {
        x: dot(origin, right) - width / 2,
        y: dot(origin, up) + lift,
        width,
        height: 0.99 * PITCH * em,
      };
      if (taken.some((other) => overlapArea(rect, other) > 0)) continue;
      taken.push(rect);
      const plate = { color: CHANGE_COLORS[change], padding: [PADDING * em, 0] as const };
      const callout: SceneText = { ...words, origin, offset: [0, lift], align: 'center', color: INK, plate };
      return { ...node, texts: [...texts, callout] };
    }
    return node;
  };
  return { ...scene, nodes: scene.nodes.map(calledOut) };
}
