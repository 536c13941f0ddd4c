// Floors: each top-level container is an isometric drawing of its own, and they stand above each other.
//   order     stacks them so that most lines go down
//   clusters  lays out what lines connect within a floor
//   align     sets those under what they are linked to
//   slabs     gives each floor its outline and its heading
//   risers    says where the lines between floors drop
//   stack     parts the floors, and draws those lines
import { GROUND_LEVEL, STEP, terraceLevelOf, TEXT_SCALE } from '../../src/geometry/ground';
import { setVec, vec, type Vec3 } from '../../src/geometry/vector';
import { finishPlan } from '../ground/draw-plan';
import { anchorPaths } from '../ground/ends';
import { placeLabels } from '../ground/picture';
import { makeRoom, planOf } from '../ground/plan';
import { raise } from '../ground/raise';
import { buildTree, type Tree } from '../nesting/tree';
import { blankDrawing } from '../space/boxes';
import { BLOCK_GAP, gapOf } from '../spacing';
import type { Drawing, Extent, LayoutInput, LayoutOptions } from '../types';
import { alignClusters } from './align';
import { clustersOf, moveBoth } from './clusters';
import { floorIndices, floorsOf, upperFirst, type Floor } from './order';
import { risersOf } from './risers';
import { slabsOf, type Slab } from './slabs';
import { riserPath, shareAt, stackOf, type Storey } from './stack';

interface Building {
  tree: Tree;
  floors: Floor[];
  floorOf: Int32Array;
  /** The links on each floor, and those between two. */
  level: number[][];
  crossing: number[];
}

function buildingOf(input: LayoutInput): Building {
  const tree = buildTree(input.boxes);
  const floors = floorsOf(input, tree);
  const floorOf = floorIndices(floors, input.boxes.length);
  const [level, crossing]: [number[][], number[]] = [floors.map(() => []), []];
  input.links.forEach(({ source, target }, link) =>
    (floorOf[source] === floorOf[target] ? level[floorOf[source]] : crossing).push(link),
  );
  return { tree, floors, floorOf, level, crossing };
}

/** Risers meet the top and the bottom of an object, whichever face they are tied to. */
function planOfFloors(
  input: LayoutInput,
  { tree, floors, floorOf, crossing }: Building,
  options: LayoutOptions,
): LayoutInput {
  const isCrossing = new Set(crossing);
  const links = input.links.map((link, at) => (isCrossing.has(at) ? { ...link, guide: true } : link));
  const plan = planOf({ ...input, links }, tree, options);
  const [tops, bottoms] = [0, 1].map(() => new Int32Array(input.boxes.length));
  for (const link of crossing.map((at) => input.links[at])) {
    const [upper, lower] = upperFirst(link, floorOf);
    if (!link.guide) [bottoms[upper], tops[lower]] = [bottoms[upper] + 1, tops[lower] + 1];
  }
  plan.boxes.forEach((box, at) => {
    makeRoom(box, Math.max(tops[at], bottoms[at]), 'y');
    box.standing!.risers = tops[at];
  });
  // A floor has only its share of the picture's height, so it is made long and shallow.
  const seenAs = ({ width, height }: Extent): Extent => ({
    width: plan.seenAs!({ width, height }).width,
    height: plan.seenAs!({ width, height: height * floors.length }).height,
  });
  return { ...plan, seenAs };
}

function drawFloors(
  input: LayoutInput,
  plan: LayoutInput,
  building: Building,
  options: LayoutOptions,
): [Drawing, Slab[]] {
  const { tree, floors, floorOf, level, crossing } = building;
  const flat = blankDrawing(plan.boxes.length);
  const own: LayoutOptions = {
    ...options,
    // The flow on a floor always runs sideways, since down is the way between floors.
    direction: options.direction === 'RL' ? 'RL' : 'LR',
  };
  const clusters = floors.map((floor, at) => clustersOf(plan, tree, floor, level[at], own, flat));
  const between = crossing.map((link) => input.links[link]);
  const hasSolids = plan.boxes.some(({ standing }) => standing!.hull && standing!.isSolid);
  alignClusters(clusters, between, flat, gapOf(own) * (hasSolids ? 1 : BLOCK_GAP.along), options.aspect);
  for (const cluster of clusters.flat()) moveBoth(flat, cluster, cluster.at);
  const goingDown = new Set(between.flatMap((link) => (link.guide ? [] : upperFirst(link, floorOf)[0])));
  const slabs = slabsOf(plan, floors, clusters, goingDown, flat);
  floors.forEach(({ box, boxes }, at) => {
    if (box >= 0) {
      setVec(flat.positions, box, slabs[at].center);
      setVec(flat.sizes, box, slabs[at].size);
      flat.names[box] = slabs[at].heading;
    }
    finishPlan(plan, tree, flat, boxes, level[at]);
  });
  return [flat, slabs];
}

function storeyOf(
  { boxes }: LayoutInput,
  tree: Tree,
  { positions, sizes }: Drawing,
  floor: Floor,
  slab: Slab,
): Storey {
  const most = (valueOf: (box: number) => number): number =>
    floor.boxes.reduce((found, box) => Math.max(found, valueOf(box)), 0);
  const { box } = floor;
  const level =
    box < 0 ? GROUND_LEVEL : positions[3 * box + 1] + terraceLevelOf(boxes[box].shape) * sizes[3 * box + 1];
  const [above, below] = [1, -1].map((way) =>
    most((own) => way * (positions[3 * own + 1] - level) + sizes[3 * own + 1] / 2),
  );
  return {
    center: vec(TEXT_SCALE * slab.center.x, level, -TEXT_SCALE * slab.center.y),
    size: vec(TEXT_SCALE * slab.size.x, STEP, TEXT_SCALE * slab.size.y),
    above,
    below,
    terraces: STEP * most((own) => tree.depths[own] - 2),
  };
}

export function layOutFloors(input: LayoutInput, options: LayoutOptions): Drawing {
  const building = buildingOf(input);
  const { tree, floors, floorOf, level, crossing } = building;
  const plan = planOfFloors(input, building, options);
  const [flat, planned] = drawFloors(input, plan, building, options);
  const drawing = raise(input, plan, tree, flat);
  const slabs = floors.map((floor, at) => storeyOf(input, tree, drawing, floor, planned[at]));
  const drawn = crossing.filter((link) => !input.links[link].guide);
  const risers = risersOf(input, drawing, drawn, floors, floorOf, slabs);
  const { drops, corners, middles } = stackOf(input, slabs, risers, floorOf);
  // The lowest floor stays on the ground.
  const lift = drops.at(-1)!;
  floors.forEach(({ boxes }, at) =>
    moveBoth(drawing, { boxes, links: level[at] }, vec(0, lift - drops[at], 0)),
  );
  const lifted = (point: Vec3): Vec3 => ({ ...point, y: point.y + lift });
  const shares = new Map<number, number>();
  for (const riser of risers) {
    const path = (drawing.paths[riser.link] = riserPath(
      input,
      drawing,
      riser,
      corners.get(riser)!.map(lifted),
    ));
    shares.set(riser.link, shareAt(path, lifted(middles.get(riser)!)));
  }
  placeLabels(input, drawing, shares);
  anchorPaths(input, drawing, new Set(drawn));
  const loose = floors.findIndex(({ box }) => box < 0);
  if (loose < 0) return drawing;
  const { center, size } = slabs[loose];
  return {
    ...drawing,
    groups: [{ parent: -1, position: { ...center, y: center.y + lift - drops[loose] }, size }],
  };
}
