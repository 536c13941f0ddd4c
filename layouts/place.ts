import { FLAT_LIMIT } from './arrangement';
import { assemble, type Scene, type Zoom } from './nesting/assemble';
import { alignedCoordinates, pinnedCoordinates, type Fixed } from './nesting/constraints';
import { planGroups } from './nesting/plans';
import { buildTree } from './nesting/tree';
import { boundsOf, gather, total } from './space/boxes';
import { AXES, clamp } from './space/vector';
import { LENS, type LayoutInput, type LayoutOptions, type Placement } from './types';
import { firstViewPixel, hidesAny } from './view/camera';
import { NAMED_LIMIT, SCREEN } from './view/screen';

/** In pixels for each `nodeSpacing` of the first view. */
const PITCH = {
  most: 150,
  least: 12,
  /** Rows wrap and chains fold only to keep the pitch from falling below this. */
  comfortable: 54,
  /** Below this, names get no more room, for the boxes would become specks. */
  crowded: 30,
};
const ZOOM_STEPS = 6;
/** Up to this many boxes, names get all the room that they need. With more, the reader has to zoom anyway. */
const ALL_NAMES = 48;
/** Deep containers get more room beside them for as long as they hide something. */
const PARALLAXES = [0.15, 0.4, 0.8, 1.6];
/** Space for each unit of the top-level boxes' volume: what layouts aim at, and what they may end up with. */
const AIRINESS = { aim: 160, most: 195 };

const BARE: Zoom = {
  namePixel: 0,
  labelPixel: 0,
  width: 0,
  widen: 1,
  parallax: PARALLAXES[0],
  airiness: AIRINESS.aim,
};

/** The least distance between two boxes. It stays above 0, so that routes can pass. */
export const gapOf = ({ nodeSpacing }: LayoutOptions): number =>
  Math.max(nodeSpacing - 1, 0.2 * nodeSpacing, 0.01);

const zoomAt = ({ gap }: Scene, pitch: number): Zoom => ({
  ...BARE,
  namePixel: (1 + gap) / Math.max(pitch, PITCH.crowded),
  // Labels give way to names as the picture gets crowded.
  labelPixel: ((1 + gap) / pitch) * clamp(pitch / 20 - 2, 0, 1),
  width: (0.88 * SCREEN.width * (1 + gap)) / Math.min(pitch, PITCH.comfortable),
});

/**
 * Names keep their size on screen, so the room that they need depends on how far away the camera is,
 * which depends on that room. This finds the closest view in which the diagram fits with its names.
 */
function closestZoom(scene: Scene, fixed: Fixed): Zoom {
  let [fits, fails] = [PITCH.least, PITCH.most];
  for (let step = 0; step < ZOOM_STEPS; step++) {
    const pitch = Math.sqrt(fits * fails);
    const placement = assemble(scene, zoomAt(scene, pitch), fixed);
    if ((1 + scene.gap) / firstViewPixel(scene.boxes, placement) >= pitch) fits = pitch;
    else fails = pitch;
  }
  return zoomAt(scene, fits);
}

type Attempt = (zoom: Zoom) => Placement;

/** Widens a narrow drawing towards the shape of the screen, and then makes sure that nothing is hidden. */
function finishFlat({ boxes }: Scene, zoom: Zoom, attempt: Attempt): Placement {
  const narrow = attempt(zoom);
  const { x, y } = boundsOf(narrow.positions, narrow.sizes).extent;
  const widen = clamp((0.8 * LENS.aspect * y) / x, 1, boxes.length <= ALL_NAMES ? 1.5 : 2.4);
  const first = widen > 1 ? attempt({ ...zoom, widen }) : narrow;
  if (!hidesAny(boxes, first)) return first;
  for (const parallax of PARALLAXES.slice(1)) {
    const wider = attempt({ ...zoom, widen, parallax });
    if (!hidesAny(boxes, wider)) return wider;
  }
  return first;
}

/** Draws a big drawing together if outliers and side blocks have left its bounds too empty. */
function finishSolid({ tree, gap }: Scene, zoom: Zoom, attempt: Attempt): Placement {
  const airinessOf = ({ positions, sizes }: Placement): number => {
    const { x, y, z } = boundsOf(positions, sizes).extent;
    return (x * y * z) / total(gather(sizes, tree.members.get(tree.root)!), AXES) / ((1 + gap) / 3) ** 3;
  };
  let best = attempt(zoom);
  for (let round = 0, { airiness } = zoom; round < 3 && airinessOf(best) > AIRINESS.most; round++) {
    airiness *= (0.9 * AIRINESS.most) / airinessOf(best);
    const tighter = attempt({ ...zoom, airiness });
    // Rings and pins pay no heed, and then trying again is no use.
    if (airinessOf(tighter) === airinessOf(best)) break;
    if (airinessOf(tighter) < airinessOf(best)) best = tighter;
  }
  return best;
}

/** Gives every box a place, and every container the size that its members need. */
export function place(input: LayoutInput, options: LayoutOptions): Placement {
  const { boxes, alignments } = input;
  const tree = buildTree(boxes);
  if (boxes.length === 0) return { positions: new Float64Array(), sizes: new Float64Array() };
  const named = boxes.length <= NAMED_LIMIT;
  const scene = { boxes, tree, plans: planGroups(tree, input, options, named), gap: gapOf(options) };
  const pinned = pinnedCoordinates(boxes);
  const attempt: Attempt = (zoom) => {
    const free = assemble(scene, zoom, pinned);
    if (alignments.length === 0) return free;
    return assemble(scene, zoom, alignedCoordinates(pinned, alignments, free.positions));
  };
  const zoomedIn = { ...BARE, namePixel: named ? (1 + scene.gap) / PITCH.comfortable : 0 };
  const zoom = boxes.length <= ALL_NAMES ? closestZoom(scene, pinned) : zoomedIn;
  return (tree.members.get(tree.root)!.length <= FLAT_LIMIT ? finishFlat : finishSolid)(scene, zoom, attempt);
}
