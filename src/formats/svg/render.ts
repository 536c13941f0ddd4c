import { MODES } from '../../../layouts/modes';
import { fitScene, MARGINS, NATURAL_SCALE, naturalSize } from '../../scene/fit';
import { pictureOf } from '../../scene/overview';
import type { Viewport } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { escapeXml } from '../../text/escape';
import { EM } from '../../text/measure';
import { FONT_FAMILY } from '../../text/width';
import { drawBody } from './body';
import { drawStanding } from './standing';
import { canvasOf } from './canvas';
import { drawHeading, drawLegend, type Caption } from './captions';
import { describe } from './describe';
import { drawGrid } from './ground';
import { element } from './markup';

/** In pixels. A heading or a legend is not squeezed to the width of a narrow drawing. */
const CAPTION_WIDTH = 480;
/** A name on a roof is seen at a slant, and looks this share of its size. */
const SLANTED = 0.87;
const NO_CAPTION: Caption = { height: 0, markup: '' };

/** In pixels. An overview is seen whole, so the captions of a wider one grow with it. */
const SCREEN_WIDTH = 1200;

const enlarged = ({ height, markup }: Caption, zoom: number): Caption => ({
  height: Math.ceil(zoom * height),
  markup: markup && zoom > 1 ? element('g', { transform: `scale(${zoom.toFixed(3)})` }, markup) : markup,
});

/** A picture is as big as its names need. An overview's are of any size, so its usual one counts. */
function sizeOf(scene: Scene): { drawing: Viewport; scale: number } {
  const sizes = scene.nodes.some(({ part }) => part)
    ? scene.nodes.map(({ texts }) => SLANTED * texts[0].size)
    : [EM];
  const zoom = EM / Math.max(EM, sizes.sort((a, b) => a - b)[sizes.length >> 1]);
  const { width, height } = naturalSize(scene);
  return {
    drawing: { width: zoom * width, height: zoom * height },
    scale: (zoom * NATURAL_SCALE) / scene.textScale,
  };
}

/**
 * The scene's first view: one `<svg>` element with no ids, styles, scripts or outside
 * resources, so that any number of them can stand in one page.
 */
export function renderSvg(whole: Scene, hasHeading = false, isForResvg = false): string {
  const scene = pictureOf(whole);
  const { drawing, scale } = sizeOf(scene);
  const least =
    hasHeading || scene.note || scene.legend.length > 0 || scene.ownLegend?.length ? CAPTION_WIDTH : 0;
  const width = Math.max(least, Math.ceil(drawing.width) + MARGINS.left + MARGINS.right);
  const zoom = scene.note ? Math.max(1, width / SCREEN_WIDTH) : 1;
  const heading = hasHeading ? enlarged(drawHeading(scene, width / zoom), zoom) : NO_CAPTION;
  const legend = enlarged(drawLegend(scene, width / zoom), zoom);
  const insets = { ...MARGINS, top: MARGINS.top + heading.height, bottom: MARGINS.bottom + legend.height };
  const height = Math.ceil(drawing.height) + insets.top + insets.bottom;
  const viewport = { width, height };
  const canvas = { ...canvasOf(scene, fitScene(scene, viewport, insets, scale), viewport), isForResvg };

  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    // An image's links would be hidden from a screen reader.
    role: scene.nodes.some(({ link }) => link !== undefined) ? 'group' : 'img',
  };
  const style = { 'font-family': FONT_FAMILY, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
  const content = [
    element('title', {}, escapeXml(scene.title)),
    element('desc', {}, escapeXml(describe(scene))),
    element('rect', { width, height, fill: scene.theme.background }),
    drawGrid(scene, canvas, insets),
    MODES[scene.mode].hasObjects ? drawStanding(scene, canvas) : drawBody(scene, canvas),
    heading.markup,
    legend.markup && element('g', { transform: `translate(0 ${height - legend.height})` }, legend.markup),
  ];
  return element('svg', { ...frame, ...style }, `\n${content.filter(Boolean).join('\n')}\n`);
}
