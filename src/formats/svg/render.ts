import { adaptationFor, adapted } from '../../scene/adapt';
import { drawnSize, fitScene, NAME_ROOM, type Insets } from '../../scene/fit';
import type { PlacedLabel } from '../../scene/labels';
import { clamp, FONT_FAMILY } from '../../scene/look';
import { projectionOf, type Viewport } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { escapeXml } from '../3mf/markup';
import { labelCounts, placeMostLabels } from '../parts/most-labels';
import { drawBody } from './body';
import { drawHeading, drawLegend, drawNote, ROW, type Caption } from './captions';
import { describe, omissions } from './describe';
import { drawLabel } from './labels';
import { element } from './markup';
import { textWidth } from './text-width';

const LARGEST: Viewport = { width: 1100, height: 900 };
const SMALLEST: Viewport = { width: 560, height: 160 };
/** A large diagram gets a larger picture. */
const roomFor = (nodes: number): number => clamp(Math.sqrt(nodes / 60), 1, 1.6);
const LEAST_FONT = 11;
const NO_CAPTION: Caption = { height: 0, markup: '' };

/** The smallest picture in which the diagram is as large as it is in the largest. */
function snugViewport(scene: Scene): Viewport {
  const room = roomFor(scene.nodes.length);
  const largest = { width: LARGEST.width * room, height: LARGEST.height * room };
  const size = drawnSize(scene, projectionOf(fitScene(scene, largest), largest));
  return {
    width: Math.round(clamp(size.x + 4 * NAME_ROOM.left, SMALLEST.width, largest.width)),
    height: Math.round(clamp(size.y + NAME_ROOM.top + NAME_ROOM.bottom, SMALLEST.height, largest.height)),
  };
}

/**
 * The scene as its camera sees it: one `<svg>` element with no ids, styles, scripts or outside
 * resources, so that any number of them can stand in one page.
 */
export function renderSvg(original: Scene, hasHeading = false): string {
  const { theme } = original;
  const inner = snugViewport(original);
  const heading = hasHeading ? drawHeading(original, inner.width) : NO_CAPTION;
  const legend = drawLegend(original, inner.width);
  const { width } = inner;
  const height = inner.height + heading.height + legend.height;
  const legendTop = height - legend.height;
  const insets: Insets = {
    ...NAME_ROOM,
    top: NAME_ROOM.top + heading.height,
    bottom: NAME_ROOM.bottom + legend.height,
  };
  const viewport = { width, height };
  const scene = adapted(original, adaptationFor(original, viewport, insets));
  const projection = projectionOf(fitScene(scene, viewport, insets), viewport);

  const body = drawBody(scene, projection);
  const labelsAbove = (bottom: number): PlacedLabel[] => {
    const keepClear = [
      { x: 0, y: 0, width, height: heading.height },
      { x: 0, y: bottom, width, height: height - bottom },
    ];
    return placeMostLabels(scene, projection, { measure: textWidth, keepClear }, LEAST_FONT);
  };
  const noteOn = (placed: PlacedLabel[]): string | undefined => {
    const [all, names] = [labelCounts(scene), placed.filter(({ kind }) => kind !== 'connection').length];
    return omissions({
      ...body.shown,
      name: [names, all.names],
      'connection label': [placed.length - names, all.labels],
    });
  };
  let labels = labelsAbove(legendTop);
  // The note needs a row of its own.
  if (noteOn(labels)) labels = labelsAbove(legendTop - ROW);
  const note = noteOn(labels);

  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: 'img',
  };
  const style = { 'font-family': FONT_FAMILY, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
  const halos = { 'paint-order': 'stroke', 'stroke-width': 3.5, 'stroke-opacity': 0.85 };
  const content = [
    element('title', {}, escapeXml(scene.title)),
    element('desc', {}, escapeXml(describe(scene))),
    element('rect', { width, height, fill: theme.background }),
    body.markup,
    element('g', halos, labels.map((label) => drawLabel(label, scene)).join('\n')),
    heading.markup,
    note && drawNote(note, legendTop - ROW / 2, scene, width),
    element('g', { transform: `translate(0 ${legendTop})` }, legend.markup),
  ];
  return element('svg', { ...frame, ...style }, `\n${content.filter(Boolean).join('\n')}\n`);
}
