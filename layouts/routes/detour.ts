import { clamp, distance, vecAt } from '../../src/geometry/vector';
import type { Vec3 } from '../types';
import type { Obstacles } from './obstacles';
import type { Router } from './router';

/** Weighted A*: above 1, the search prefers getting on to finding the very shortest way. */
const HEURISTIC_WEIGHT = 1.3;
/** How far from a box a detour turns, in gaps. */
const MARGIN = 0.15;
/** The steps that one search may take. */
const PATIENCE = 1500;

interface Step {
  point: Vec3;
  previous?: Step;
  /** Which edge of which box it passes. */
  edge: number;
  travelled: number;
  estimate: number;
  /** The boxes that have already been tried from here. */
  tried?: number[];
}

/** Adds a step to each of the twelve edges around a box, or the four that run in depth, at the point that makes the way to `goal` shortest. */
function offerEdges(
  { placement, gap }: Router,
  box: number,
  previous: Step,
  goal: Vec3,
  open: Step[],
  isFlat: boolean,
): void {
  if (previous.tried?.includes(box)) return;
  (previous.tried ??= []).push(box);
  const { positions, sizes } = placement;
  const margin = MARGIN * gap;
  const from = [previous.point.x, previous.point.y, previous.point.z];
  const to = [goal.x, goal.y, goal.z];
  const at = [0, 0, 0];
  for (let edge = isFlat ? 8 : 0; edge < 12; edge++) {
    const axis = edge >> 2;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const outU = edge & 1 ? 1 : -1;
    const outV = edge & 2 ? 1 : -1;
    // An edge is seen from outside either face that meets at it.
    const facesU = outU * (from[u] - positions[3 * box + u]) > sizes[3 * box + u] / 2;
    const facesV = outV * (from[v] - positions[3 * box + v]) > sizes[3 * box + v] / 2;
    if (!facesU && !facesV) continue;
    at[u] = positions[3 * box + u] + outU * (sizes[3 * box + u] / 2 + margin);
    at[v] = positions[3 * box + v] + outV * (sizes[3 * box + v] / 2 + margin);
    const before = Math.sqrt((at[u] - from[u]) ** 2 + (at[v] - from[v]) ** 2);
    const after = Math.sqrt((at[u] - to[u]) ** 2 + (at[v] - to[v]) ** 2);
    const half = sizes[3 * box + axis] / 2 + margin;
    const level = from[axis] + ((to[axis] - from[axis]) * before) / (before + after || 1);
    at[axis] = clamp(level, positions[3 * box + axis] - half, positions[3 * box + axis] + half);
    const point = vecAt(at, 0);
    const stride = distance(previous.point, point);
    if (stride < 1e-6) continue;
    // Each turn costs a little, so that a way with fewer points wins.
    const travelled = previous.travelled + stride + margin / 2;
    open.push({
      point,
      previous,
      edge: 12 * box + edge,
      travelled,
      estimate: travelled + HEURISTIC_WEIGHT * distance(point, goal),
    });
  }
}

function takeBest(open: Step[]): Step {
  let best = 0;
  for (let index = 1; index < open.length; index++)
    if (open[index].estimate < open[best].estimate) best = index;
  const step = open[best];
  open[best] = open[open.length - 1];
  open.pop();
  return step;
}

/** The points that lead to `last` and on to `goal`, without those that can be cut off. */
function tighten(obstacles: Obstacles, last: Step, goal: Vec3): Vec3[] {
  const path = [goal];
  for (let step: Step | undefined = last; step; step = step.previous) {
    const needless =
      step.previous && step !== last && obstacles.firstHit(step.previous.point, path[path.length - 1]) < 0;
    if (!needless) path.push(step.point);
  }
  return path.reverse();
}

/**
 * A clear polyline between two points, if patience lasts. It is a best-first search of a
 * visibility graph that is only built around the boxes that turn out to be in the way.
 */
function search(router: Router, from: Vec3, goal: Vec3, isFlat: boolean): Vec3[] | undefined {
  const { obstacles } = router;
  const open: Step[] = [{ point: from, edge: -1, travelled: 0, estimate: 0 }];
  const passed = new Set<number>();
  for (let taken = 0; taken < PATIENCE && open.length > 0; taken++) {
    const step = takeBest(open);
    if (passed.has(step.edge)) continue;
    const inTheWay = step.previous ? obstacles.firstHit(step.previous.point, step.point) : -1;
    if (inTheWay >= 0) {
      offerEdges(router, inTheWay, step.previous!, goal, open, isFlat);
      continue;
    }
    passed.add(step.edge);
    const ahead = obstacles.firstHit(step.point, goal);
    if (ahead < 0) return tighten(obstacles, step, goal);
    offerEdges(router, ahead, step, goal, open, isFlat);
  }
  return undefined;
}

/** A way round in the plane of the drawing, where it hides nothing; failing that, in front or behind. */
export const detour = (router: Router, from: Vec3, goal: Vec3): Vec3[] | undefined =>
  search(router, from, goal, true) ?? search(router, from, goal, false);
