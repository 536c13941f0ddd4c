import { boxAround } from '../src/geometry/box';
import { atDepth, LENS, SIGHT, type Camera } from '../src/geometry/lens';
import { crosses, type PlacedSolid } from '../src/geometry/placed-solid';
import {
  add,
  addScaled,
  length,
  normalize,
  scale,
  subtract,
  vec,
  vecAt,
  type Vec3,
} from '../src/geometry/vector';
import { flattened } from '../src/text/lists';
import { solidAt } from './space/boxes';
import type { Box, Drawing, LayoutInput } from './types';

/** An ordinary lens sees the drawing turned, which brings one side nearer. This leaves room for that. */
const MARGIN = 1.2;

/** For a drawing in which one pinned box would hide another: from the left, from above, and from the right. */
const OTHER_SIGHTS = [vec(-0.36, 0.36, 1), vec(0.36, 0.9, 1), vec(0.9, 0.36, 1)];

/** Room was left for parallel rays. From near, a deep container hides what is past its edge, so the eye backs away. */
const STEPS_BACK = [1, 1.25, 1.5, 2, 3];

/** How many of the solids have their centre behind another, counted up to `most`. */
function hiddenFrom(eye: Vec3, solids: readonly PlacedSolid[], most = Infinity): number {
  // The ball around a solid covers a cone of directions. Only those in it need the exact test, which is slow.
  const cones = solids.map(({ center, size }) => {
    const ray = subtract(center, eye);
    const sine = length(size) / 2 / length(ray);
    const { x, y, z } = normalize(ray);
    return { x, y, z, cosine: sine < 1 ? Math.sqrt(1 - sine * sine) - 1e-12 : -Infinity };
  });
  let hidden = 0;
  for (let one = 0; one < solids.length && hidden < most; one++) {
    const { x, y, z } = cones[one];
    const hides = (cone: (typeof cones)[number], other: number): boolean =>
      x * cone.x + y * cone.y + z * cone.z >= cone.cosine &&
      other !== one &&
      crosses(solids[other], eye, solids[one].center);
    if (cones.some(hides)) hidden++;
  }
  return hidden;
}

/** Looks at an upright drawing along the line of sight that it was laid out for, from where all of it shows. */
export function frame({ boxes, events }: LayoutInput, { positions, sizes, names, paths }: Drawing): Camera {
  const points = flattened(paths);
  boxes.forEach(({ name }, box) => {
    const center = vecAt(positions, box);
    const half = scale(vecAt(sizes, box), 0.5);
    points.push(add(center, half), subtract(center, half));
    for (const side of name && names[box] ? [-0.5, 0.5] : [])
      points.push(addScaled(add(center, names[box]!), { x: name!.width, y: name!.height, z: 0 }, side));
  });
  const depth = boxAround(points);
  const { center, size } = boxAround(points.map((point) => atDepth(point, depth.center.z)));
  const half = Math.max(size.y, size.x / LENS.aspect, 2) / 2;
  const distance = (MARGIN * half) / Math.tan((LENS.fieldOfView * Math.PI) / 360) + depth.size.z / 2;
  const solidsOf = (isCounted: (box: Box) => boolean): PlacedSolid[] =>
    [...boxes.keys()]
      .filter((box) => isCounted(boxes[box]))
      .map((box) => solidAt(boxes, { positions, sizes }, box));
  const eyeAt = (sight: Vec3, times = 1): Vec3 => addScaled(center, normalize(sight), times * distance);
  const pinned = solidsOf(({ pin }) => !!pin);
  const sight = [SIGHT, ...OTHER_SIGHTS].reduce((best, next) =>
    hiddenFrom(eyeAt(next), pinned) < hiddenFrom(eyeAt(best), pinned) ? next : best,
  );
  const isNested = !events && boxes.some(({ parent }) => parent >= 0);
  const tops = isNested ? solidsOf(({ parent }) => parent < 0) : [];
  const clear = STEPS_BACK.find((times) => hiddenFrom(eyeAt(sight, times), tops, 1) === 0);
  return { position: eyeAt(sight, clear), target: center };
}
