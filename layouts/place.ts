// Places boxes in a plane by the algorithm that was chosen. The plane may then be stood up, or laid on the ground.
import { pullIntoPlace } from './align';
import { bondsOf } from './align/bonds';
import { placeFreely, type Arrange } from './free/place';
import { layOutInLayers } from './layered';
import { pinnedCoordinates } from './nesting/constraints';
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
  /** The links that a pin or an alignment has left without a lane. */
  strays?: number[];
  /** Where pins want the plane of the layers, which is at z = 0 so far. */
  depth?: number;
}

/** Boxes and links together. Lanes take the square of that in time: about three seconds for this many. */
export const MOST_LAYERED = 1500;
/** More pins than this, on most of the nodes, are a drawing of the author's own. No rows are left for lines to follow. */
const FEW_PINS = 3;

function isPlacedByHand({ boxes }: LayoutInput, { members }: Tree): boolean {
  const leaves = boxes.filter((_, box) => !members.has(box));
  const pinned = leaves.filter(({ pin }) => pin).length;
  return pinned > 1 && (pinned === leaves.length || pinned > Math.max(FEW_PINS, leaves.length / 2));
}

export function placeInPlane(input: LayoutInput, tree: Tree, options: LayoutOptions): Placed {
  const { boxes, links, alignments } = input;
  const bonding = bondsOf(boxes, tree, alignments);
  const { bonds } = bonding;
  const byPlanner = (arrange: Arrange): Placed => {
    const { depths, ...placed } = placeFreely(input, tree, options, arrange, pinnedCoordinates(boxes));
    const drawing: Drawing = { ...placed, paths: [], labels: [] };
    if (bonds.length === 0) return { drawing, depths };
    return { drawing: pullIntoPlace(input, tree, options, drawing, bonds, false).drawing, depths };
  };
  if (options.algorithm !== 'hierarchical') return byPlanner(PLANNERS[options.algorithm]);
  if (input.followsSides) return byPlanner(planBySides(input, tree, options));
  if (boxes.length + links.length > MOST_LAYERED) return byPlanner(planRanks(options));
  const layered = layOutInLayers(input, tree, options, bonding);
  if (isPlacedByHand(input, tree)) {
    return byPlanner(({ cells }, members) => {
      const positions = gather(layered.positions, members);
      separate(positions, cells);
      return positions;
    });
  }
  layered.paths = layered.paths.map((path) => path && withoutStraights(path));
  if (bonds.length === 0 && boxes.every(({ pin }) => !pin)) return { drawing: layered };
  const { drawing, depth } = pullIntoPlace(input, tree, options, layered, bonds, true);
  const strays = [...links.keys()].filter(
    (link) => !links[link].guide && !links[link].implied && !drawing.paths[link],
  );
  return { drawing, depth, strays };
}
