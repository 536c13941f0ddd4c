// From afar, as on a phone, the names on the ground would be too small to read. Like a map's, they then keep a size
// that can be read, and those that have no room wait until the reader zooms.
import { LIMITS } from '../../../layouts/modes';
import type { Point2 } from '../../geometry/outline';
import { overlapArea, type Rect } from '../../geometry/rects';
import { dot } from '../../geometry/vector';
import type { SceneText } from '../../scene/types';
import { resized, type Plane } from '../../text/placed-text';
import type { OwnedText } from './text-geometry';

/** Font sizes in pixels: under the first nobody reads a name, and the second is the least that one can. */
const [UNREADABLE, READABLE] = [5, 7.5];
/** Bigger than this, a name no longer seems to belong to one object. */
const MOST_ZOOM = 3.5;

export interface FarNames {
  zoom: number;
  /** Of the texts that face the reader, only these are drawn. */
  shown: Set<OwnedText>;
}

/** It grows from the edge that is next to its object. The text's shader does the same. */
export function enlarged(text: SceneText, zoom: number): SceneText {
  const {
    offset: [x, y],
    width,
    height,
  } = text;
  const offset: Point2 =
    Math.abs(x) > width / 2
      ? [x + (Math.sign(x) * (zoom - 1) * width) / 2, y]
      : [x, y + (Math.sign(y) * (zoom - 1) * height) / 2];
  return { ...resized(text, zoom), offset };
}

/** For a parallel view with `scale` pixels to the unit. Undefined if all texts keep their own size. */
export function farNames(
  texts: readonly OwnedText[],
  scale: number,
  { right, up }: Plane,
): FarNames | undefined {
  const names = texts.filter(({ isStandingName }) => isStandingName);
  if (names.length === 0 || names.length > LIMITS.nodes) return undefined;
  const pixels = names[0].text.size * scale;
  const zoom = READABLE / pixels;
  if (pixels >= UNREADABLE || zoom > MOST_ZOOM) return undefined;
  const places = names.map(({ text: { origin } }) => ({
    x: dot(origin, right),
    y: dot(origin, up),
    width: 1e-3,
    height: 1e-3,
  }));
  // A name may lie on no object, and on no name that came before it.
  const taken: Rect[] = [...places];
  const shown = names.filter(({ text }, at) => {
    const { offset, width, height } = enlarged(text, zoom);
    const x = places[at].x + (right.x < 0 ? -offset[0] : offset[0]) - width / 2;
    const rect = { x, y: places[at].y + offset[1] - height / 2, width, height };
    const hasRoom = taken.every((other, index) => index === at || overlapArea(rect, other) === 0);
    if (hasRoom) taken.push(rect);
    return hasRoom;
  });
  return { zoom, shown: new Set(shown) };
}
