// How big a picture is, and where its drawing, its captions and a flow's list of steps stand in it.
import type { Rect } from '../../geometry/rects';
import { clamp } from '../../geometry/vector';
import { MARGINS, type Insets } from '../../scene/fit';
import type { Viewport } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { drawHeading, drawLegend, type Caption } from './captions';
import { element, type Point } from './markup';
import type { StepList } from './step-list';

/** In pixels. A heading or a legend is not squeezed to the width of a narrow drawing. */
const CAPTION_WIDTH = 480;
const NO_CAPTION: Caption = { height: 0, markup: '' };

/** In pixels. An overview is seen whole, so the captions of a wider one grow with it. */
const SCREEN_WIDTH = 1200;
/** So is a flow on a slide, but bigger numbers would cover the nodes beside their lines. */
const MOST_FLOW_ZOOM = 1.5;

/** A size that is a multiple of a ratio with bigger terms would add a wide margin. */
const MOST_TERM = 50;

export interface Contents {
  drawing: Viewport;
  isHeaded: boolean;
  /** `room` is all of the picture but the list. */
  listIn?: (room: Viewport) => StepList;
}

export interface Sheet extends Viewport {
  heading: Caption;
  legend: Caption;
  list?: StepList;
  /** Of the list. */
  corner: Point;
  /** Of the captions. */
  zoom: number;
  /** What is left for the drawing, and the room around that with the drawing's margins. */
  window: Rect;
  insets: Insets;
}

const enlarged = ({ height, markup }: Caption, zoom: number): Caption => ({
  height: Math.ceil(zoom * height),
  markup: markup && zoom > 1 ? element('g', { transform: `scale(${zoom.toFixed(3)})` }, markup) : markup,
});

/** The least size of this aspect that holds the other. It is exact for 16:9 and the like, so a PNG 1920 wide is 1080 high. */
function grownTo(aspect: number, { width, height }: Viewport): Viewport {
  const least = Math.max(height, width / aspect);
  for (let term = 1; term <= MOST_TERM; term++) {
    if (Math.abs(aspect * term - Math.round(aspect * term)) > 1e-9) continue;
    const exact = term * Math.ceil(least / term - 1e-9);
    return { width: Math.round(aspect * exact), height: exact };
  }
  return { width: Math.max(width, Math.round(aspect * Math.ceil(least))), height: Math.ceil(least) };
}

function sheetAcross(
  scene: Scene,
  { drawing, isHeaded, listIn }: Contents,
  across: number,
  aspect?: number,
): Sheet {
  const zoom = clamp(
    across / SCREEN_WIDTH,
    1,
    scene.note ? Infinity : scene.flow === undefined ? 1 : MOST_FLOW_ZOOM,
  );
  const heading = isHeaded ? enlarged(drawHeading(scene, across / zoom), zoom) : NO_CAPTION;
  const legend = enlarged(drawLegend(scene, across / zoom), zoom);
  const down = Math.ceil(drawing.height) + MARGINS.top + MARGINS.bottom;
  const list = listIn?.({ width: across / zoom, height: (heading.height + down + legend.height) / zoom });
  const [listWidth, listHeight] = [list?.width ?? 0, list?.height ?? 0].map((side) => Math.ceil(zoom * side));
  const [beside, under] = list?.isBeside ? [listWidth, 0] : [0, listHeight];
  const captions = heading.height + under + legend.height;
  const tight = { width: across + beside, height: captions + Math.max(down, listHeight - under) };
  const { width, height } = aspect ? grownTo(aspect, tight) : tight;
  const window = { x: 0, y: heading.height, width: width - beside, height: height - captions };
  const insets = {
    ...MARGINS,
    top: MARGINS.top + heading.height,
    right: MARGINS.right + beside,
    bottom: MARGINS.bottom + under + legend.height,
  };
  const corner =
    beside > 0
      ? { x: window.width, y: window.y + (window.height - listHeight) / 2 }
      : { x: 0, y: window.y + window.height };
  return { width, height, heading, legend, list, corner, zoom, window, insets };
}

/** With an aspect it has that shape, and the drawing is in the middle of the room that this adds. */
export function sheetOf(scene: Scene, contents: Contents, aspect?: number): Sheet {
  const hasCaption = contents.isHeaded || scene.note || scene.legend.length > 0 || scene.ownLegend?.length;
  const across = Math.max(
    hasCaption ? CAPTION_WIDTH : 0,
    Math.ceil(contents.drawing.width) + MARGINS.left + MARGINS.right,
  );
  const sheet = sheetAcross(scene, contents, across, aspect);
  if (sheet.window.width === across) return sheet;
  // Captions take fewer lines in the width that was added.
  const wider = sheetAcross(scene, contents, sheet.window.width, aspect);
  return wider.list?.isBeside === sheet.list?.isBeside ? wider : sheet;
}
