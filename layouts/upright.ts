// A diagram that is drawn whole: an upright drawing about the plane z = 0.
import { gather } from './space/boxes';
import { deepen } from './free/depth';
import { placeFreely, type Arrange } from './free/place';
import { nameOffsets, placeLabels } from './free/texts';
import { layOutInLayers } from './layered';
import { alignedCoordinates, pinnedCoordinates } from './nesting/constraints';
import { buildTree, type Tree } from './nesting/tree';
import { PLANNERS } from './planners';
import { routeFreely } from './routes';
import { finishLanes, withoutStraights } from './routes/corners';
import { removeJogs } from './routes/jogs';
import { addElbows, planBySides } from './sides';
import { separate } from './space/settle';
import type { Drawing, LayoutInput, LayoutOptions } from './types';

const isAligned = ({ alignments }: LayoutInput, { positions }: Drawing): boolean =>
  alignments.every(({ mode, boxes }) => {
    const [first, ...rest] = boxes.map((box) => positions[3 * box + (mode === 'row' ? 1 : 0)]);
    return rest.every((value) => Math.abs(value - first) < 1e-6);
  });

/** Routes the links that have no path yet, and places their labels. */
function finish(input: LayoutInput, tree: Tree, options: LayoutOptions, drawing: Drawing): Drawing {
  if (input.followsSides) addElbows(input, tree, drawing);
  routeFreely(input, tree, drawing, options);
  placeLabels(input, tree, drawing);
  return drawing;
}

function layOutFreely(input: LayoutInput, tree: Tree, options: LayoutOptions, arrange: Arrange): Drawing {
  const pinned = pinnedCoordinates(input.boxes);
  let placement = placeFreely(input, tree, options, arrange, pinned);
  if (input.alignments.length > 0) {
    const aligned = alignedCoordinates(pinned, input.alignments, placement.positions);
    placement = placeFreely(input, tree, options, arrange, aligned);
  }
  const { positions, sizes, depths } = placement;
  const names = nameOffsets(input, tree, placement).map((offset, box) => offset ?? placement.names[box]);
  const drawing = finish(input, tree, options, { positions, sizes, names, paths: [], labels: [] });
  // A route that has left the plane is clear of the boxes only where they are now.
  const isFlat = drawing.paths.every((path) => path?.every(({ z }) => Math.abs(z) < 1e-6) ?? true);
  if (isFlat && input.alignments.length === 0 && pinned.every(Number.isNaN))
    deepen(drawing, input.links, tree, depths);
  return drawing;
}

export function layOutUpright(input: LayoutInput, options: LayoutOptions): Drawing {
  const tree = buildTree(input.boxes);
  if (options.algorithm !== 'hierarchical')
    return layOutFreely(input, tree, options, PLANNERS[options.algorithm]);
  if (input.followsSides) return layOutFreely(input, tree, options, planBySides(input, tree, options));
  const layered = layOutInLayers(input, tree, options);
  if (input.boxes.every(({ pin }) => !pin) && isAligned(input, layered)) {
    layered.paths = layered.paths.map((path) => path && withoutStraights(path));
    removeJogs(input, tree, layered);
    const paths = finishLanes(layered.paths);
    return finish(input, tree, options, { ...layered, paths });
  }
  // Lanes cannot follow a box that is pulled out of its layer, so the layers only say where the others start from.
  return layOutFreely(input, tree, options, ({ cells }, members) => {
    const positions = gather(layered.positions, members);
    separate(positions, cells);
    return positions;
  });
}
