// Places for names and labels in a drawing whose lines are routed freely.
import { onPicture } from '../../src/geometry/lens';
import { Path } from '../../src/geometry/path';
import { add, normalize, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import { footprint, NAME_GAP } from '../spacing';
import type { Drawing, Extent, LayoutInput, PlacedBoxes } from '../types';

/** From each solid to its name: below it, unless more of its lines leave that way than upwards. */
export function nameOffsets(
  { boxes, links }: LayoutInput,
  tree: Tree,
  { positions, sizes }: PlacedBoxes,
): (Vec3 | undefined)[] {
  const upwards = boxes.map(() => 0);
  for (const { source, target, sourceFace, targetFace, implied } of links) {
    const steepness = implied
      ? 0
      : normalize(subtract(vecAt(positions, target), vecAt(positions, source))).y ** 3;
    // A line that is tied to a face has no way round the name.
    upwards[source] +=
      sourceFace < 0 ? steepness : links.length * boxes[source].shape.faces[sourceFace].normal.y;
    upwards[target] +=
      targetFace < 0 ? -steepness : links.length * boxes[target].shape.faces[targetFace].normal.y;
  }
  return boxes.map(({ name, shape }, box) => {
    if (!name || tree.members.has(box)) return undefined;
    const away = (footprint(shape, vecAt(sizes, box)).height + name.height) / 2 + NAME_GAP;
    return vec(0, upwards[box] < -0.1 ? away : -away, 0);
  });
}

interface Patch extends Extent {
  x: number;
  y: number;
}

/** Along a path, from its middle outwards. */
const SHARES = Array.from(
  { length: 21 },
  (_, step) => 0.5 + (step % 2 ? -1 : 1) * Math.ceil(step / 2) * 0.04,
);
/** Lines are looked at in steps of less than a label's height. */
const STEP = 0.4;
/** Covering a text or a node is this many times as bad as a line under a label, which hides the line. */
const COVERING = 20;

function patchAt(point: Vec3, { width, height }: Extent): Patch {
  const [x, y] = onPicture(point);
  return { x, y, width, height };
}

const meet = (a: Patch, b: Patch): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** Each label goes where on its own line it covers least. The shortest lines have least choice, and go first. */
export function placeLabels(
  { boxes, links }: LayoutInput,
  tree: Tree,
  { positions, sizes, names, paths, labels }: Drawing,
): void {
  const unplaced = [...links.keys()].filter(
    (link) => links[link].label && !links[link].implied && paths[link] && !labels[link],
  );
  if (unplaced.length === 0) return;
  const taken = boxes.flatMap(({ name, shape }, box) => [
    ...(tree.members.has(box) ? [] : [patchAt(vecAt(positions, box), footprint(shape, vecAt(sizes, box)))]),
    ...(name && names[box] ? [patchAt(add(vecAt(positions, box), names[box]), name)] : []),
  ]);
  labels.forEach((point, link) => point && taken.push(patchAt(point, links[link].label!)));
  const lines = links.map(({ implied }, link) =>
    implied ? undefined : paths[link] && new Path(paths[link]),
  );
  const dots = lines.map((line) =>
    Array.from({ length: (line?.length ?? 0) / STEP }, (_, step) =>
      patchAt(line!.at(step * STEP), { width: 0, height: 0 }),
    ),
  );
  for (const link of unplaced.sort((a, b) => lines[a]!.length - lines[b]!.length)) {
    let least = Infinity;
    for (const share of SHARES) {
      const point = lines[link]!.at(share * lines[link]!.length);
      const patch = patchAt(point, links[link].label!);
      let cost = COVERING * taken.filter((other) => meet(patch, other)).length;
      if (cost < least)
        cost += dots.filter((line, other) => other !== link && line.some((dot) => meet(patch, dot))).length;
      if (cost < least) [labels[link], least] = [point, cost];
      if (least === 0) break;
    }
    taken.push(patchAt(labels[link]!, links[link].label!));
  }
}
