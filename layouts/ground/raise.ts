// From a plan to the world: terraces get their levels, objects their heights, and routes their ramps.
import { GROUND_LEVEL, GROUND_VIEW, HOVER, STEP, TEXT_SCALE } from '../../src/geometry/ground';
import { addScaled, scale, setVec, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import { blankDrawing, solidAt } from '../space/boxes';
import type { Drawing, LayoutInput } from '../types';
import { anchored, impliedRoute } from './ends';
import { heightOf } from './lots';
import { climbing, isOn, type Step } from './ramps';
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
  const levels: number[] = [];
  levels[tree.root] = GROUND_LEVEL;
  for (const container of tree.containers) {
    for (const box of tree.members.get(container)!) {
      const [{ object, pin, size: least, name }, footprint] = [boxes[box], vecAt(flat.sizes, box)];
      const height = object ? TEXT_SCALE * heightOf(plan.boxes[box].standing!, footprint) : least.y;
      levels[box] = pin?.y ?? levels[container] + (object ? height / 2 : STEP);
      setVec(world.positions, box, toWorld(vecAt(flat.positions, box), levels[box]));
      setVec(world.sizes, box, vec(TEXT_SCALE * footprint.x, height, TEXT_SCALE * footprint.y));
      const offset = flat.names[box] ?? vec(0, 0, 0);
      if (!name) continue;
      const inPicture = addScaled(scale(GROUND_VIEW.right, offset.x), GROUND_VIEW.up, offset.y);
      world.names[box] = object
        ? addScaled(vec(0, -height / 2, 0), inPicture, TEXT_SCALE)
        : toWorld({ ...offset, z: 0 }, 0);
    }
  }
  for (const container of tree.containers.slice(1).reverse()) {
    const members = tree.members.get(container)!.map((member) => solidAt(boxes, world, member));
    world.sizes[3 * container + 1] = heightHolding(solidAt(boxes, world, container), members);
  }
  return levels;
}

/** Links without a path in the plan get none. */
export function raise(input: LayoutInput, plan: LayoutInput, tree: Tree, flat: Drawing): Drawing {
  const world = blankDrawing(input.boxes.length);
  const levels = raiseBoxes(input, plan, tree, flat, world);
  input.links.forEach(({ source, target, sourceFace, targetFace, implied, guide }, link) => {
    const [path, label] = [flat.paths[link], flat.labels[link]];
    if (guide || !(path ?? implied)) return;
    const holders = new Set<number>();
    for (const end of [source, target])
      for (let at = tree.parents[end]; at !== tree.root; at = tree.parents[at]) holders.add(at);
    const steps = Array.from(holders, (box): Step => ({
      ...footprintAt(flat, box),
      rise: (levels[box] - levels[tree.parents[box]]) / TEXT_SCALE,
    }));
    const route = implied
      ? impliedRoute(input, world, link)
      : climbing(path!, steps).map((point) => toWorld(point, GROUND_LEVEL + HOVER));
    const backwards = anchored(route, input, world, [target, targetFace], !implied).reverse();
    world.paths[link] = anchored(backwards, input, world, [source, sourceFace], !implied).reverse();
    if (!label || implied) return;
    const z = steps.reduce((sum, step) => sum + (isOn(step, label) ? step.rise : 0), 0);
    world.labels[link] = toWorld({ ...label, z }, GROUND_LEVEL + HOVER);
  });
  return world;
}
