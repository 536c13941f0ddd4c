// Right-angled routes in an upright drawing, for the lines that lost their lanes when boxes were pulled into place.
import { boxAround, boxAt, boxesMeet } from '../../src/geometry/box';
import { isCuboid } from '../../src/geometry/placed-solid';
import { addScaled, dot, normalize, subtract, vec, type Vec3 } from '../../src/geometry/vector';
import { placeLabels } from '../free/texts';
import { routeOnGrid } from '../ground/router';
import { meet } from '../layered/ends';
import { outermostFirst } from '../nesting/members';
import { partingOf, type Tree } from '../nesting/tree';
import { outwardsOf } from '../sides/grid';
import { solidAt } from '../space/boxes';
import type { Drawing, LayoutInput } from '../types';
import { withoutStraights } from './corners';

/** Times that lines are routed again, round the labels that were set on top of them. */
const MOST_RETRIES = 2;
/** Among more routes than this each search takes long, and no label has a free place anyway. */
const MOST_RETRIED = 60;

/** The grid is flat, and knows a box by its rectangle and the middles of that one's sides. */
function fitsGrid(input: LayoutInput, tree: Tree, { positions }: Drawing, link: number): boolean {
  const { source, target, sourceFace, targetFace } = input.links[link];
  const [holder, other] = partingOf(tree, source, target);
  const fits = (box: number, face: number): boolean =>
    Math.abs(positions[3 * box + 2]) < 1e-6 &&
    (face < 0 || (isCuboid(input.boxes[box].shape) && outwardsOf(input, box, face).some(Boolean)));
  const isToWall = holder === other && source !== target;
  return (
    fits(source, sourceFace) && fits(target, targetFace) && (!isToWall || isCuboid(input.boxes[holder].shape))
  );
}

/** Takes a path's start on from the rectangle to the solid. One that is tied to a face goes to the middle of that. */
function anchored(input: LayoutInput, drawing: Drawing, path: Vec3[], box: number, face: number): Vec3[] {
  const solid = solidAt(input.boxes, drawing, box);
  const [edge, next] = path;
  const outwards = normalize(subtract(next, edge));
  const reach = dot(subtract(edge, solid.center), outwards);
  if (face >= 0) {
    const middle = addScaled(solid.center, outwards, reach);
    const stub = addScaled(middle, outwards, dot(subtract(next, edge), outwards) / (path.length > 2 ? 1 : 3));
    return [
      middle,
      stub,
      ...(path.length > 2 ? path.slice(2) : [addScaled(edge, subtract(stub, middle), 1), next]),
    ];
  }
  if (isCuboid(solid.shape)) return path;
  return [...meet(solid, addScaled(edge, outwards, -reach), outwards).reverse(), ...path.slice(1)];
}

export function routeSquarely(
  input: LayoutInput,
  tree: Tree,
  drawing: Drawing,
  strays: readonly number[],
): void {
  const { links, boxes } = input;
  const { paths, labels } = drawing;
  const kept = [...links.keys()].filter((link) => paths[link]);
  const routed = strays.filter((link) => fitsGrid(input, tree, drawing, link));
  const runsUnder = (link: number, other: number): boolean => {
    const [path, { label }, at] = [paths[link]!, links[other], labels[other]];
    if (other === link || !label || !at) return false;
    const text = boxAt(at, vec(label.width, label.height, 1));
    return path.some((to, index) => index > 0 && boxesMeet(text, boxAround([path[index - 1], to])));
  };
  for (let pending = routed, retries = 0; pending.length > 0; retries++) {
    routeOnGrid(input, tree, drawing, outermostFirst(boxes), kept.concat(routed));
    for (const link of pending) {
      const { source, target, sourceFace, targetFace } = links[link];
      const back = anchored(input, drawing, paths[link]!.toReversed(), target, targetFace);
      paths[link] = withoutStraights(anchored(input, drawing, back.reverse(), source, sourceFace));
    }
    placeLabels(input, tree, drawing);
    if (retries === MOST_RETRIES || routed.length > MOST_RETRIED) return;
    pending = routed.filter((link) => links.some((_, other) => runsUnder(link, other)));
    for (const link of pending) paths[link] = labels[link] = undefined;
  }
}
