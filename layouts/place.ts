// Places boxes in a plane by the algorithm that was chosen. The plane may then be stood up, or laid on the ground.
import { placeFreely, type Arrange } from './free/place';
import { layOutInLayers } from './layered';
import { alignedCoordinates, pinnedCoordinates } from './nesting/constraints';
import type { Tree } from './nesting/tree';
import { PLANNERS } from './planners';
import { planRanks } from './planners/ranks';
import { withoutStraights } from './routes/corners';
import { planBySides } from './sides';
import { gather } from './space/boxes';
import { separate } from './space/settle';
import type { Drawing, LayoutInput, LayoutOptions } from './types';

/** In layers its links have lanes, with sharp corners. Otherwise none has a path yet, and a planner suggests `depths`. */
export interface Placed {
  drawing: Drawing;
  depths?: number[];
}

/** Boxes and links together. Lanes take the square of that in time: about three seconds for this many. */
const MOST_LAYERED = 1500;

const isAligned = ({ alignments }: LayoutInput, { positions }: Drawing): boolean =>
  alignments.every(({ mode, boxes }) => {
    const [first, ...rest] = boxes.map((box) => positions[3 * box + (mode === 'row' ? 1 : 0)]);
    return rest.every((value) => Math.abs(value - first) < 1e-6);
  });

function byPlanner(input: LayoutInput, tree: Tree, options: LayoutOptions, arrange: Arrange): Placed {
  const pinned = pinnedCoordinates(input.boxes);
  let placement = placeFreely(input, tree, options, arrange, pinned);
  if (input.alignments.length > 0) {
    const aligned = alignedCoordinates(pinned, input.alignments, placement.positions);
    placement = placeFreely(input, tree, options, arrange, aligned);
  }
  const { positions, sizes, names, depths } = placement;
  return { drawing: { positions, sizes, names, paths: [], labels: [] }, depths };
}

export function placeInPlane(input: LayoutInput, tree: Tree, options: LayoutOptions): Placed {
  if (options.algorithm !== 'hierarchical')
    return byPlanner(input, tree, options, PLANNERS[options.algorithm]);
  if (input.followsSides) return byPlanner(input, tree, options, planBySides(input, tree, options));
  if (input.boxes.length + input.links.length > MOST_LAYERED)
    return byPlanner(input, tree, options, planRanks(options));
  const layered = layOutInLayers(input, tree, options);
  if (input.boxes.every(({ pin }) => !pin) && isAligned(input, layered))
    return { drawing: { ...layered, paths: layered.paths.map((path) => path && withoutStraights(path)) } };
  // Lanes cannot follow a box that is pulled out of its layer, so the layers only say where the others start from.
  return byPlanner(input, tree, options, ({ cells }, members) => {
    const positions = gather(layered.positions, members);
    separate(positions, cells);
    return positions;
  });
}
