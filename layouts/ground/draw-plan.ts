import { distance, dot, lerp, subtract, vec, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import { placeInPlane } from '../place';
import { finishLanes } from '../routes/corners';
import { removeJogs } from '../routes/jogs';
import { outwardsOf } from '../sides/grid';
import type { Drawing, LayoutInput, LayoutOptions } from '../types';
import { routeOnGrid } from './router';

/** A bridge on the ground is seen from the side, so it is this many times as high as one in an upright drawing. */
const HUMP = 1.25;

/** Places the boxes. Layers give lanes to the links, but for those that are tied to another side than the flow's. */
export function placePlan(plan: LayoutInput, tree: Tree, options: LayoutOptions): Drawing {
  const links = plan.links.map((link) => ({ ...link, sourceFace: -1, targetFace: -1 }));
  const isBySides = plan.followsSides && options.algorithm === 'hierarchical';
  const input = isBySides ? plan : { ...plan, links };
  const { drawing, depths } = placeInPlane(input, tree, options);
  if (depths) return drawing;
  removeJogs(input, tree, drawing);
  const leaves = (box: number, face: number, from: Vec3, to: Vec3): boolean =>
    face < 0 || dot(vec(...outwardsOf(plan, box, face), 0), subtract(to, from)) > 1e-6;
  plan.links.forEach(({ source, target, sourceFace, targetFace }, link) => {
    const path = drawing.paths[link];
    if (!path) return;
    if (
      leaves(source, sourceFace, path[0], path[1]) &&
      leaves(target, targetFace, path.at(-1)!, path.at(-2)!)
    )
      return;
    drawing.paths[link] = drawing.labels[link] = undefined;
  });
  return drawing;
}

/** Two runs that are out of line by less than `most` would meet in a kink. So the line leans from one to the other, over `length`. */
const SLIGHT = { most: 0.3, length: 2 };

function withoutKinks(path: readonly Vec3[]): Vec3[] {
  const eased = [...path];
  for (let at = 1; at + 2 < path.length; at++) {
    const [before, from, to, after] = path.slice(at - 1, at + 3);
    if (distance(from, to) > SLIGHT.most || dot(subtract(from, before), subtract(after, to)) <= 0) continue;
    const towards = (corner: Vec3, end: Vec3): Vec3 =>
      lerp(corner, end, Math.min(0.4, SLIGHT.length / 2 / distance(corner, end)));
    [eased[at], eased[at + 1]] = [towards(from, before), towards(to, after)];
  }
  return eased;
}

/** Routes those of `links` that have no lane, past `boxes`. Then it rounds their corners and bridges their crossings. */
export function finishPlan(
  plan: LayoutInput,
  tree: Tree,
  drawing: Drawing,
  boxes: readonly number[],
  links: readonly number[],
): void {
  routeOnGrid(plan, tree, drawing, boxes, links);
  const lanes = links.map((link) => drawing.paths[link] && withoutKinks(drawing.paths[link]));
  finishLanes(lanes, (point, z) => ({ ...point, z: HUMP * z })).forEach(
    (path, at) => (drawing.paths[links[at]] = path),
  );
}
