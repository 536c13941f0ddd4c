// How a route of the plan climbs the terraces that it passes.
import { Path } from '../../src/geometry/path';
import { clamp, type Vec3 } from '../../src/geometry/vector';
import type { Rect } from './router/grid';

/** A terrace's ground, and how far it is above the one that holds it. */
export interface Step extends Rect {
  rise: number;
}

/** A line climbs within this distance of a wall, so it seems to lie on it. On a longer ramp it would seem to wobble. */
const RAMP = 0.04;
/** A route that only touches a wall ends there, and does not climb it. */
const TOUCH = 1e-3;

export const isOn = ({ left, right, front, back }: Rect, { x, y }: Vec3): boolean =>
  left < x && x < right && front < y && y < back;

/** The stretches of the path that are on a rectangle, by Liang and Barsky's clipping. */
function stretchesOn({ left, right, front, back }: Rect, { points, distances }: Path): [number, number][] {
  const stretches: [number, number][] = [];
  for (let at = 1; at < points.length; at++) {
    const [from, to] = [points[at - 1], points[at]];
    let [enter, leave] = [0, 1];
    for (const [start, run, low, high] of [
      [from.x, to.x - from.x, left, right],
      [from.y, to.y - from.y, front, back],
    ]) {
      if (run === 0 && (start < low || start > high)) leave = -1;
      if (run === 0) continue;
      enter = Math.max(enter, Math.min((low - start) / run, (high - start) / run));
      leave = Math.min(leave, Math.max((low - start) / run, (high - start) / run));
    }
    if (leave <= enter) continue;
    const [start, end] = [enter, leave].map(
      (share) => distances[at - 1] + share * (distances[at] - distances[at - 1]),
    );
    const last = stretches.at(-1);
    if (last && start - last[1] < TOUCH) last[1] = end;
    else stretches.push([start, end]);
  }
  return stretches.filter(([start, end]) => end - start > TOUCH);
}

/** The route with its z raised by each terrace that it is on, and a step at each wall. */
export function climbing(route: readonly Vec3[], steps: readonly Step[]): Vec3[] {
  if (steps.length === 0) return [...route];
  const path = new Path(route.map((point) => ({ ...point, z: 0 })));
  const climbs = steps.map((step) => ({ rise: step.rise, stretches: stretchesOn(step, path) }));
  const heightAt = (along: number): number =>
    climbs.reduce((sum, { rise, stretches }) => {
      const off = stretches.reduce(
        (least, [start, end]) => Math.min(least, Math.max(start - along, along - end)),
        RAMP,
      );
      return sum + rise * clamp(1 - off / RAMP, 0, 1);
    }, 0);
  const breaks = climbs
    .flatMap(({ stretches }) => stretches.flatMap(([start, end]) => [start - RAMP, start, end, end + RAMP]))
    .sort((a, b) => a - b);
  const climbed: Vec3[] = [];
  let [next, reached] = [0, 0];
  route.forEach((point, at) => {
    const [before, end] = [route[at - 1], path.distances[at]];
    for (; breaks[next] < end - TOUCH; next++) {
      if (breaks[next] < reached + TOUCH) continue;
      reached = breaks[next];
      const share = (reached - path.distances[at - 1]) / (end - path.distances[at - 1]);
      climbed.push({ ...path.at(reached), z: before.z + share * (point.z - before.z) + heightAt(reached) });
    }
    reached = end;
    climbed.push({ ...point, z: point.z + heightAt(end) });
  });
  return climbed;
}
