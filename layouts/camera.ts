import { boxAround } from '../src/geometry/box';
import { atDepth, LENS, SIGHT, type Camera } from '../src/geometry/lens';
import { crosses } from '../src/geometry/placed-solid';
import { add, addScaled, normalize, scale, subtract, vec, vecAt, type Vec3 } from '../src/geometry/vector';
import { flattened } from '../src/text/lists';
import { solidAt } from './space/boxes';
import type { Box, Drawing, LayoutInput } from './types';

/** An ordinary lens sees the drawing turned, which brings one side nearer. This leaves room for that. */
const MARGIN = 1.2;

/** For a drawing in which one pinned box would hide another: from the left, from above, and from the right. */
const OTHER_SIGHTS = [vec(-0.36, 0.36, 1), vec(0.36, 0.9, 1), vec(0.9, 0.36, 1)];

/** Room was left for parallel rays. From near, a deep container hides what is past its edge, so the eye backs away. */
const STEPS_BACK = [1, 1.25, 1.5, 2, 3];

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
  const hiddenAmong = (isCounted: (box: Box) => boolean): ((eye: Vec3) => number) => {
    const solids = [...boxes.keys()]
      .filter((box) => isCounted(boxes[box]))
      .map((box) => solidAt(boxes, { positions, sizes }, box));
    return (eye) =>
      solids.filter((one) => solids.some((other) => other !== one && crosses(other, eye, one.center))).length;
  };
  const eyeAt = (sight: Vec3, times = 1): Vec3 => addScaled(center, normalize(sight), times * distance);
  const hiddenPins = boxes.some(({ pin }) => pin) && hiddenAmong(({ pin }) => !!pin);
  const sight = hiddenPins
    ? OTHER_SIGHTS.reduce(
        (best, next) => (hiddenPins(eyeAt(next)) < hiddenPins(eyeAt(best)) ? next : best),
        SIGHT,
      )
    : SIGHT;
  const isNested = !events && boxes.some(({ parent }) => parent >= 0);
  const hiddenTops = isNested && hiddenAmong(({ parent }) => parent < 0);
  const clear = hiddenTops ? STEPS_BACK.find((times) => hiddenTops(eyeAt(sight, times)) === 0) : 1;
  return { position: eyeAt(sight, clear), target: center };
}
