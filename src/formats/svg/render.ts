import { UNTITLED } from '../../compiler/assemble';
import { type Vec3 } from '../../geometry/vector';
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
import { closeUpIn, openIn } from './close-up';
import { describe, stepsOf } from './describe';
import { drawFlow, drawScene } from './flow';
import { drawGrid } from './ground';
import { ascii, attributesOf, element, exact, onLines } from './markup';
import { sheetOf, type Contents } from './sheet';
import { listSteps } from './step-list';
import { inWindow } from './window';

/** A name on a roof is seen at a slant, and looks this share of its size. */
const SLANTED = 0.87;

/** In pixels. A close-up has no size of its own, and shows what a viewer this wide would. */
const CLOSE_UP = { width: 1000, aspect: 4 / 3 };

/**
 * Pasted into a page, the texts would take these from it, and leave the room that was measured for them.
 * No attribute resets `text-transform`, `text-shadow` or `font-size-adjust`, so those still come from the page.
 */
const UNINHERITED = attributesOf({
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
});
const STYLE = ` font-family="${escapeXml(FONT_FAMILY)}"${UNINHERITED} stroke-linejoin="round" stroke-linecap="round"`;

/** A picture is as big as its names need. An overview's are of any size, so its usual one counts. */
function sizeOf(scene: Scene, points: Vec3[]): { drawing: Viewport; scale: number } {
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
  /** The picture's width over its height. Without it, the picture is no bigger than what it shows. */
  aspect?: number;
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
  { hasHeading = false, isForResvg, animate, aspect }: SvgOptions = {},
): string {
  // Whatever a drawing that failed has left there must not get into this one.
  ascii.take();
  const flow = whole.flow === undefined ? undefined : whole.flows[whole.flow];
  // A sequence is a list of its steps already, and its title is its flow's.
  const told = whole.mode === 'sequence' ? undefined : flow;
  const near = {
    width: CLOSE_UP.width - MARGINS.left - MARGINS.right,
    height: CLOSE_UP.width / (aspect ?? CLOSE_UP.aspect) - MARGINS.top - MARGINS.bottom,
  };
  const picture = pictureOf(aboutFlow(whole), (overview) => openIn(overview, near));
  const scene = titled(picture, told, hasHeading);
  const points = outlinePoints(scene);
  const { drawing, scale } = sizeOf(scene, points);
  const stops = flow ? stopsOf(whole, flow) : [];
  const contents: Contents = {
    drawing: scene.shot?.closeUp ? near : drawing,
    isHeaded: hasHeading || told !== undefined,
    listIn: told?.hops.length ? (room) => listSteps(whole, stops, room, aspect) : undefined,
  };
  const { width, height, heading, legend, list, corner, zoom, window, insets } = sheetOf(
    scene,
    contents,
    aspect,
  );
  const viewport = { width, height };
  const closeUp = closeUpIn(scene, window, viewport, points);
  const view = closeUp ?? fitScene(scene, viewport, insets, scale, points);
  const canvas = canvasOf(scene, view, viewport, isForResvg, closeUp && window);
  const steps = flow && stepsOf(whole, flow);

  // An image's links would be hidden from a screen reader.
  const role = scene.nodes.some(({ link }) => link !== undefined) ? 'group' : 'img';
  const size = `width="${exact(width)}" height="${exact(height)}"`;
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" ${size} role="${role}"`;
  const content = [
    element('title', {}, escapeXml(scene.title)),
    element('desc', {}, escapeXml(describe(scene, steps))),
    element('rect', { width, height, fill: scene.theme.background }),
    inWindow(onLines([drawGrid(scene, canvas, insets), drawScene(scene, canvas)]), canvas),
    heading.markup,
    legend.markup && element('g', { transform: `translate(0 ${height - legend.height})` }, legend.markup),
    ...(stops.length > 0
      ? drawFlow(scene, canvas, { whole, stops, list, corner, zoom, top: heading.height, animate })
      : []),
  ];
  return `<svg ${frame}${STYLE}>\n${onLines(content)}\n</svg>`;
}
