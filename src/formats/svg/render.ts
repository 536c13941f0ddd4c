import { UNTITLED } from '../../compiler/assemble';
import { clamp, type Vec3 } from '../../geometry/vector';
import { fitScene, MARGINS, NATURAL_SCALE, naturalSize, outlinePoints } from '../../scene/fit';
import { aboutFlow } from '../../scene/flows/picture';
import { stopsOf } from '../../scene/flows/stops';
import { pictureOf } from '../../scene/overview';
import type { Viewport } from '../../scene/projection';
import type { Scene, SceneFlow } from '../../scene/types';
import { escapeXml } from '../../text/escape';
import { EM } from '../../text/measure';
import { FONT_FAMILY } from '../../text/width';
import { canvasOf } from './canvas';
import { drawHeading, drawLegend, type Caption } from './captions';
import { closeUpIn, openIn } from './close-up';
import { describe, stepsOf } from './describe';
import { drawFlow, drawScene } from './flow';
import { drawGrid } from './ground';
import { element } from './markup';
import { listSteps } from './step-list';
import { inWindow } from './window';

/** In pixels. A heading or a legend is not squeezed to the width of a narrow drawing. */
const CAPTION_WIDTH = 480;
/** A name on a roof is seen at a slant, and looks this share of its size. */
const SLANTED = 0.87;
const NO_CAPTION: Caption = { height: 0, markup: '' };

/** In pixels. An overview is seen whole, so the captions of a wider one grow with it. */
const SCREEN_WIDTH = 1200;
/** So is a flow on a slide, but bigger numbers would cover the nodes beside their lines. */
const MOST_FLOW_ZOOM = 1.5;

/** In pixels. A close-up has no size of its own, and shows what a viewer of this size would. */
const CLOSE_UP = { width: 968, height: 718 };

/** Pasted into a page, the texts would take these from it, and leave the room that was measured for them. */
const UNINHERITED = {
  direction: 'ltr',
  'writing-mode': 'lr-tb',
  'text-anchor': 'start',
  'dominant-baseline': 'auto',
  'letter-spacing': 'normal',
  'word-spacing': 'normal',
  'font-style': 'normal',
  'font-weight': 'normal',
  'font-variant': 'normal',
  'font-stretch': 'normal',
  stroke: 'none',
};

const enlarged = ({ height, markup }: Caption, zoom: number): Caption => ({
  height: Math.ceil(zoom * height),
  markup: markup && zoom > 1 ? element('g', { transform: `scale(${zoom.toFixed(3)})` }, markup) : markup,
});

/** A picture is as big as its names need. An overview's are of any size, so its usual one counts. */
function sizeOf(scene: Scene, points: Vec3[]): { drawing: Viewport; scale: number } {
  if (scene.shot?.closeUp) return { drawing: CLOSE_UP, scale: NATURAL_SCALE };
  const sizes = scene.nodes.some(({ part }) => part)
    ? scene.nodes.map(({ texts }) => SLANTED * texts[0].size)
    : [EM];
  const zoom = EM / Math.max(EM, sizes.sort((a, b) => a - b)[sizes.length >> 1]);
  const { width, height } = naturalSize(scene, points);
  return {
    drawing: { width: zoom * width, height: zoom * height },
    scale: (zoom * NATURAL_SCALE) / scene.textScale,
  };
}

export interface SvgOptions {
  /** With the diagram's title and description. A flow's are always there. */
  hasHeading?: boolean;
  isForResvg?: boolean;
  /** Plays the scene's flow. */
  animate?: boolean;
}

/** A flow's name follows the diagram's, and its description takes the place of the diagram's. */
function titled(scene: Scene, flow: SceneFlow | undefined, hasHeading: boolean): Scene {
  if (!flow) return scene;
  const hasBoth = hasHeading && scene.title !== UNTITLED && scene.title !== flow.name;
  const description = flow.description ?? (hasHeading ? scene.description : undefined);
  return { ...scene, title: hasBoth ? `${scene.title}: ${flow.name}` : flow.name, description };
}

/**
 * The scene's first view: one `<svg>` element with no ids, scripts or outside resources, and with no styles unless it
 * is animated, so that any number of them can stand in one page.
 */
export function renderSvg(
  whole: Scene,
  { hasHeading = false, isForResvg, animate }: SvgOptions = {},
): string {
  const flow = whole.flow === undefined ? undefined : whole.flows[whole.flow];
  // A sequence is a list of its steps already, and its title is its flow's.
  const told = whole.mode === 'sequence' ? undefined : flow;
  const scene = titled(
    pictureOf(aboutFlow(whole), (overview) => openIn(overview, CLOSE_UP)),
    told,
    hasHeading,
  );
  const points = outlinePoints(scene);
  const { drawing, scale } = sizeOf(scene, points);
  const isHeaded = hasHeading || told !== undefined;
  const least =
    isHeaded || scene.note || scene.legend.length > 0 || scene.ownLegend?.length ? CAPTION_WIDTH : 0;
  const across = Math.max(least, Math.ceil(drawing.width) + MARGINS.left + MARGINS.right);
  const zoom = clamp(across / SCREEN_WIDTH, 1, scene.note ? Infinity : flow ? MOST_FLOW_ZOOM : 1);
  const heading = isHeaded ? enlarged(drawHeading(scene, across / zoom), zoom) : NO_CAPTION;
  const legend = enlarged(drawLegend(scene, across / zoom), zoom);
  const down = Math.ceil(drawing.height) + MARGINS.top + MARGINS.bottom;
  const stops = flow ? stopsOf(whole, flow) : [];
  const room = { width: across / zoom, height: (heading.height + down + legend.height) / zoom };
  const list = told?.hops.length ? listSteps(whole, stops, room) : undefined;
  const [listWidth, listHeight] = [list?.width ?? 0, list?.height ?? 0].map((side) => Math.ceil(zoom * side));
  const [beside, under] = list?.isBeside ? [listWidth, 0] : [0, listHeight];
  const insets = {
    ...MARGINS,
    top: MARGINS.top + heading.height,
    right: MARGINS.right + beside,
    bottom: MARGINS.bottom + under + legend.height,
  };
  const middle = Math.max(down, listHeight - under);
  const [width, height] = [across + beside, heading.height + middle + under + legend.height];
  const viewport = { width, height };
  const window = { x: 0, y: heading.height, width: across, height: middle };
  const closeUp = closeUpIn(scene, window, viewport, points);
  const view = closeUp ?? fitScene(scene, viewport, insets, scale, points);
  const canvas = { ...canvasOf(scene, view, viewport, isForResvg), window: closeUp && window };
  const corner =
    beside > 0
      ? { x: across, y: heading.height + (middle - listHeight) / 2 }
      : { x: 0, y: heading.height + middle };
  const steps = flow && stepsOf(whole, flow);

  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    // An image's links would be hidden from a screen reader.
    role: scene.nodes.some(({ link }) => link !== undefined) ? 'group' : 'img',
    'font-family': FONT_FAMILY,
    ...UNINHERITED,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
  const content = [
    element('title', {}, escapeXml(scene.title)),
    element('desc', {}, escapeXml(describe(scene, steps))),
    element('rect', { width, height, fill: scene.theme.background }),
    inWindow([drawGrid(scene, canvas, insets), drawScene(scene, canvas)].filter(Boolean).join('\n'), canvas),
    heading.markup,
    legend.markup && element('g', { transform: `translate(0 ${height - legend.height})` }, legend.markup),
    ...(stops.length > 0
      ? drawFlow(scene, canvas, { whole, stops, list, corner, zoom, top: heading.height, animate })
      : []),
  ];
  return element('svg', frame, `\n${content.filter(Boolean).join('\n')}\n`);
}
