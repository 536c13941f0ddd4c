// The flat look: an upright drawing about the plane z = 0.
import { setVec, type Vec3 } from '../src/geometry/vector';
import { deepen, deepenBoxes } from './free/depth';
import { nameOffsets, placeLabels } from './free/texts';
import { isBig } from './modes';
import { buildTree } from './nesting/tree';
import { placeInPlane } from './place';
import { routeFreely } from './routes';
import { finishLanes } from './routes/corners';
import { removeJogs } from './routes/jogs';
import { routeSquarely } from './routes/square';
import { addElbows } from './sides';
import { translate } from './space/boxes';
import type { Drawing, LayoutInput, LayoutOptions } from './types';

/** Lanes are drawn and finished at z = 0. This takes them to where the pins are. */
function moveToDepth({ boxes }: LayoutInput, drawing: Drawing, z: number): void {
  const moved = (point: Vec3): Vec3 => ({ ...point, z: point.z + z });
  translate(drawing.positions, { x: 0, y: 0, z });
  boxes.forEach(({ pin }, box) => pin && setVec(drawing.positions, box, pin));
  drawing.paths = drawing.paths.map((path) => path?.map(moved));
  drawing.labels = drawing.labels.map((label) => label && moved(label));
}

export function layOutUpright(input: LayoutInput, options: LayoutOptions): Drawing {
  const tree = buildTree(input.boxes);
  const { drawing, depths, strays = [], depth = 0 } = placeInPlane(input, tree, options);
  if (depths)
    drawing.names = nameOffsets(input, tree, drawing).map((offset, box) => offset ?? drawing.names[box]);
  else {
    removeJogs(input, tree, drawing);
    routeSquarely(input, tree, drawing, strays);
    drawing.paths = finishLanes(drawing.paths);
    if (input.boxes.some(({ pin }) => pin)) moveToDepth(input, drawing, depth);
  }
  const mayDeepen = depths && input.alignments.length === 0 && input.boxes.every(({ pin }) => !pin);
  const isRoutedInSpace = mayDeepen && isBig(input);
  if (isRoutedInSpace) deepenBoxes(drawing, tree, depths);
  if (input.followsSides) addElbows(input, tree, drawing);
  routeFreely(input, tree, drawing, options);
  placeLabels(input, tree, drawing);
  // A route that has left the plane is clear of the boxes only where they are now.
  const isFlat = drawing.paths.every((path) => path?.every(({ z }) => Math.abs(z) < 1e-6) ?? true);
  if (mayDeepen && isFlat && !isRoutedInSpace) deepen(drawing, input.links, tree, depths);
  return drawing;
}
