// The flat look: an upright drawing about the plane z = 0.
import { deepen } from './free/depth';
import { nameOffsets, placeLabels } from './free/texts';
import { buildTree } from './nesting/tree';
import { placeInPlane } from './place';
import { routeFreely } from './routes';
import { finishLanes } from './routes/corners';
import { removeJogs } from './routes/jogs';
import { addElbows } from './sides';
import type { Drawing, LayoutInput, LayoutOptions } from './types';

export function layOutUpright(input: LayoutInput, options: LayoutOptions): Drawing {
  const tree = buildTree(input.boxes);
  const { drawing, depths } = placeInPlane(input, tree, options);
  if (depths)
    drawing.names = nameOffsets(input, tree, drawing).map((offset, box) => offset ?? drawing.names[box]);
  else {
    removeJogs(input, tree, drawing);
    drawing.paths = finishLanes(drawing.paths);
  }
  if (input.followsSides) addElbows(input, tree, drawing);
  routeFreely(input, tree, drawing, options);
  placeLabels(input, tree, drawing);
  // A route that has left the plane is clear of the boxes only where they are now.
  const isFlat = drawing.paths.every((path) => path?.every(({ z }) => Math.abs(z) < 1e-6) ?? true);
  if (depths && isFlat && input.alignments.length === 0 && input.boxes.every(({ pin }) => !pin))
    deepen(drawing, input.links, tree, depths);
  return drawing;
}
