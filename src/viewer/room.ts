// The part of the picture that the controls leave free, and where things lie in it.
import type { Point2 } from '../geometry/outline';
import type { Rect } from '../geometry/rects';
import { clamp, type Vec3 } from '../geometry/vector';
import { MARGINS, type Insets } from '../scene/fit';
import { projectedRect, projectionOf, type View, type Viewport } from '../scene/projection';

export interface Room {
  viewport: Viewport;
  /** The whole sides that the controls are on. */
  insets: Insets;
  /** The controls themselves. */
  covered: Rect[];
}

export const withMargins = ({ insets }: Room): Insets => ({
  top: insets.top + MARGINS.top / 2,
  right: insets.right + MARGINS.right,
  bottom: insets.bottom + MARGINS.bottom,
  left: insets.left + MARGINS.left,
});

export function freeArea(room: Room): Rect {
  const [{ top, right, bottom, left }, { width, height }] = [withMargins(room), room.viewport];
  return { x: left, y: top, width: width - left - right, height: height - top - bottom };
}

export const rectAround = (points: readonly Vec3[], view: View, viewport: Viewport): Rect | undefined =>
  projectedRect(points, projectionOf(view, viewport));

/** How far `rect` reaches past `area` before it and after it: across, and then down. It is negative where there is a gap. */
export const overhangs = (rect: Rect, area: Rect): [before: number, after: number][] => [
  [area.x - rect.x, rect.x + rect.width - area.x - area.width],
  [area.y - rect.y, rect.y + rect.height - area.y - area.height],
];

/** The least move after which `rect` fills `area`. Where it is too small for that, it goes to the middle. */
export function keptIn(rect: Rect, area: Rect): Point2 {
  const [across, down] = overhangs(rect, area).map(([before, after]) =>
    before + after > 0 ? clamp(0, -after, before) : (before - after) / 2,
  );
  return [across, down];
}
