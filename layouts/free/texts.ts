// Places for names and labels in a drawing whose lines are routed freely.
import { onPicture } from '../../src/geometry/lens';
import { add, normalize, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { placeLabelsOn } from '../labels';
import type { Tree } from '../nesting/tree';
import type { Patch } from '../space/patches';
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

function patchAt(point: Vec3, { width, height }: Extent): Patch {
  const [x, y] = onPicture(point);
  return { x, y, width, height };
}

export function placeLabels({ boxes, links }: LayoutInput, tree: Tree, drawing: Drawing): void {
  const { positions, sizes, names } = drawing;
  const covered = (): Patch[] =>
    boxes.flatMap(({ name, shape }, box) => [
      ...(tree.members.has(box) ? [] : [patchAt(vecAt(positions, box), footprint(shape, vecAt(sizes, box)))]),
      ...(name && names[box] ? [patchAt(add(vecAt(positions, box), names[box]), name)] : []),
    ]);
  placeLabelsOn(links, drawing, { seen: onPicture, scale: 1, covered });
}
