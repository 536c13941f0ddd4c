import { FLAT_LIMIT } from './arrangement';
import { assemble, type Scene, type Zoom } from './nesting/assemble';
import { alignedCoordinates, pinnedCoordinates, type Fixed } from './nesting/constraints';
import { planGroups } from './nesting/plans';
import { buildTree } from './nesting/tree';
import { boundsOf } from './space/boxes';
import { clamp } from './space/vector';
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
const MOST_WIDENING = 1.5;
/** Deep containers get more room beside them for as long as they hide something. */
const PARALLAXES = [0.15, 0.4, 0.8, 1.6];
/** Up to this many boxes, names get all the room that they need. With more, the reader has to zoom anyway. */
const ALL_NAMES = 48;

/** The least distance between two boxes. It stays above 0, so that routes can pass. */
export const gapOf = ({ nodeSpacing }: LayoutOptions): number =>
  Math.max(nodeSpacing - 1, 0.2 * nodeSpacing, 0.01);

function zoomAt({ gap }: Scene, pitch: number): Zoom {
  const pixel = (1 + gap) / pitch;
  return {
    namePixel: (1 + gap) / Math.max(pitch, PITCH.crowded),
    // Labels give way to names as the picture gets crowded.
    labelPixel: pixel * clamp(pitch / 20 - 2, 0, 1),
    width: (0.88 * SCREEN.width * (1 + gap)) / Math.min(pitch, PITCH.comfortable),
    parallax: PARALLAXES[0],
    widen: 1,
  };
}

/**
 * Names keep their size on screen, so the room that they need depends on how far away the camera is,
 * which depends on that room. This finds the closest view in which the diagram fits with its names.
 */
function closestZoom(scene: Scene, fixed: Fixed): Zoom {
  let [fits, fails, widen] = [PITCH.least, PITCH.most, 1];
  for (let step = 0; step < ZOOM_STEPS; step++) {
    const pitch = Math.sqrt(fits * fails);
    const placement = assemble(scene, zoomAt(scene, pitch), fixed);
    if ((1 + scene.gap) / firstViewPixel(scene.boxes, placement) < pitch) {
      fails = pitch;
      continue;
    }
    const { x, y } = boundsOf(placement.positions, placement.sizes).extent;
    [fits, widen] = [pitch, clamp((0.8 * LENS.aspect * y) / x, 1, MOST_WIDENING)];
  }
  return { ...zoomAt(scene, fits), widen };
}

/** Gives every box a place, and every container the size that its members need. */
export function place(input: LayoutInput, options: LayoutOptions): Placement {
  const { boxes, alignments } = input;
  const tree = buildTree(boxes);
  const named = boxes.length <= NAMED_LIMIT;
  const scene = { boxes, tree, plans: planGroups(tree, input, options, named), gap: gapOf(options) };
  const pinned = pinnedCoordinates(boxes);
  const zoomedIn = {
    namePixel: named ? (1 + scene.gap) / PITCH.comfortable : 0,
    labelPixel: 0,
    width: 0,
    widen: 1,
  };
  const zoom = boxes.length <= ALL_NAMES ? closestZoom(scene, pinned) : zoomedIn;
  const attempt = (parallax: number): Placement => {
    const free = assemble(scene, { ...zoom, parallax }, pinned);
    if (alignments.length === 0) return free;
    return assemble(scene, { ...zoom, parallax }, alignedCoordinates(pinned, alignments, free.positions));
  };
  const first = attempt(PARALLAXES[0]);
  const tops = tree.members.get(tree.root) ?? [];
  if (tops.length > FLAT_LIMIT || !hidesAny(boxes, first)) return first;
  for (const parallax of PARALLAXES.slice(1)) {
    const wider = attempt(parallax);
    if (!hidesAny(boxes, wider)) return wider;
  }
  return first;
}
