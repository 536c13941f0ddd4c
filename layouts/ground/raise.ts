// From a plan to the world: terraces get their levels, objects their heights, and routes their steps.
import {
  GROUND_LEVEL,
  GROUND_VIEW,
  HOVER,
  STEP,
  terraceLevelOf,
  TEXT_SCALE,
} from '../../src/geometry/ground';
import { addScaled, scale, setVec, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { containersOf, outermostFirst } from '../nesting/members';
import type { Tree } from '../nesting/tree';
import { blankDrawing, solidAt } from '../space/boxes';
import type { Drawing, LayoutInput } from '../types';

import { heightOf } from './lots';
import { climbing, isOn, type Step } from './steps';
import { footprintAt } from './router';
import { heightHolding } from './terraces';

const toWorld = ({ x, y, z }: Vec3, level: number): Vec3 =>
  vec(TEXT_SCALE * x, level + TEXT_SCALE * z, -TEXT_SCALE * y);

/** Returns the level of each terrace's top, and at the root that of the ground. */
function raiseBoxes(
  { boxes }: LayoutInput,
  plan: LayoutInput,
  tree: Tree,
  flat: Drawing,
  world: Drawing,
): number[] {
  const { positions, sizes, names } = world;
  const levels: number[] = [];
  levels[tree.root] = GROUND_LEVEL;
  /** From a box's centre up to its terrace. */
  const riseOf = (box: number): number =>
    boxes[box].object ? 0 : terraceLevelOf(boxes[box].shape) * sizes[3 * box + 1];
  const order = outermostFirst(boxes);
  for (const box of order) {
    const [{ object, size: least }, footprint] = [boxes[box], vecAt(flat.sizes, box)];
    const height = object ? TEXT_SCALE * heightOf(plan.boxes[box].standing!, footprint) : least.y;
    setVec(sizes, box, vec(TEXT_SCALE * footprint.x, height, TEXT_SCALE * footprint.y));
  }
  // The level of a pinned terrace follows from its height, and that from its members, so the pins come in a second pass.
  for (const hasPins of boxes.some(({ pin }) => pin) ? [false, true] : [false]) {
    const pinOf = (box: number): Vec3 | undefined => (hasPins ? boxes[box].pin : undefined);
    for (const box of order) {
      const usual = levels[tree.parents[box]] + (boxes[box].object ? sizes[3 * box + 1] / 2 : STEP);
      levels[box] = pinOf(box) ? pinOf(box)!.y + riseOf(box) : usual;
    }
    for (const box of order.toReversed()) {
      setVec(positions, box, toWorld(vecAt(flat.positions, box), levels[box]));
      const members = tree.members.get(box)?.map((member) => solidAt(boxes, world, member));
      if (members && !(pinOf(box) && riseOf(box)))
        sizes[3 * box + 1] = heightHolding(solidAt(boxes, world, box), members);
      positions[3 * box + 1] -= riseOf(box);
    }
  }
  for (const box of order.filter((own) => boxes[own].name)) {
    const { x, y } = flat.names[box] ?? vec(0, 0, 0);
    const inPicture = addScaled(scale(GROUND_VIEW.right, x), GROUND_VIEW.up, y);
    names[box] = boxes[box].object
      ? addScaled(vec(0, -sizes[3 * box + 1] / 2, 0), inPicture, TEXT_SCALE)
      : toWorld(vec(x, y, 0), riseOf(box));
  }
  return levels;
}

/** Its paths end at the boxes. Links without one in the plan get none. */
export function raise(input: LayoutInput, plan: LayoutInput, tree: Tree, flat: Drawing): Drawing {
  const world = blankDrawing(input.boxes.length);
  const levels = raiseBoxes(input, plan, tree, flat, world);
  input.links.forEach(({ source, target }, link) => {
    const [path, label] = [flat.paths[link], flat.labels[link]];
    if (!path) return;
    const holders = new Set(containersOf(input.boxes, source).concat(containersOf(input.boxes, target)));
    const steps = [...holders].map((box): Step => ({
      rise: (levels[box] - levels[tree.parents[box]]) / TEXT_SCALE,
      ...footprintAt(flat, box),
    }));
    world.paths[link] = climbing(path, steps).map((point) => toWorld(point, GROUND_LEVEL + HOVER));
    if (!label) return;
    const z = steps.reduce((sum, step) => sum + (isOn(step, label) ? step.rise : 0), 0);
    world.labels[link] = toWorld({ ...label, z }, GROUND_LEVEL + HOVER);
  });
  return world;
}
