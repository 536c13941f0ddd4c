import { anglesOf, PITCHES, viewFrom } from '../../geometry/lens';
import { clamp, add, distance, dot, lerp, scale, subtract, type Vec3 } from '../../geometry/vector';
import { axesOf, focalLength, type View, type Viewport } from '../../scene/projection';

const STEEPEST = 1.5;

/** Around the target, by angles in radians. A diagram that lies on the ground has nothing to show from below. */
export function turned(view: View, across: number, down: number, isOnGround: boolean): View {
  const { yaw, pitch, range } = anglesOf(view);
  return viewFrom(
    view.target,
    yaw - across,
    clamp(pitch + down, isOnGround ? PITCHES.lowest : -STEEPEST, Math.max(pitch, STEEPEST)),
    range,
    view,
  );
}

/** Of its target, along the lens's axis. */
export const depthOf = (view: View): number => dot(subtract(view.position, view.target), axesOf(view).back);

/** So that what is at the target's depth moves by these pixels. */
export function panned(view: View, viewport: Viewport, across: number, down: number): View {
  const { right, up } = axesOf(view);
  const unit = depthOf(view) / focalLength(view, viewport);
  const shift = add(scale(right, -across * unit), scale(up, down * unit));
  return { ...view, position: add(view.position, shift), target: add(view.target, shift) };
}

/** Moved along its line of sight until its target is as deep as `point`. A parallel view shows the same from there. */
export function slid(view: View, point: Vec3): View {
  const { back } = axesOf(view);
  const shift = scale(back, dot(subtract(point, view.target), back));
  return { ...view, position: add(view.position, shift), target: add(view.target, shift) };
}

/** Straight down, with the front of the ground at the foot of the picture. */
export const fromAbove = (view: View): View =>
  viewFrom(view.target, 0, PITCHES.overhead, anglesOf(view).range, view);

/** Nearer by `factor`, with the point `pivot` staying where it is in the picture. */
export function zoomed(view: View, pivot: Vec3, factor: number): View {
  const draw = (point: Vec3): Vec3 => add(pivot, scale(subtract(point, pivot), 1 / factor));
  return { ...view, position: draw(view.position), target: draw(view.target) };
}

/** `share` of the way from one view to another, the short way round; `goal` itself once they look the same. */
export function approach(from: View, goal: View, share: number): View {
  const [start, end] = [anglesOf(from), anglesOf(goal)];
  const gap = distance(from.position, goal.position) + distance(from.target, goal.target);
  if (gap * (1 - share) < end.range / 2500) return goal;
  const turn = ((end.yaw - start.yaw + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  const mix = (a: number, b: number): number => a + (b - a) * share;
  const target = lerp(from.target, goal.target, share);
  return viewFrom(
    target,
    start.yaw + turn * share,
    mix(start.pitch, end.pitch),
    mix(start.range, end.range),
    goal,
  );
}
