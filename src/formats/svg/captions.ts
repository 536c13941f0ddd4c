// The words around the picture: its heading above, and the legend below.
import { GROUND_VIEW } from '../../geometry/ground';
import { vec } from '../../geometry/vector';
import { iconOf } from '../../scene/ground/node-look';
import { glassColor } from '../../scene/look';
import type { LegendEntry, OwnLegendEntry, Scene, SceneNode } from '../../scene/types';
import { startsRightToLeft } from '../../text/direction';
import { escapeXml } from '../../text/escape';
import { textWidth } from '../../text/width';
import { wrap } from '../../text/wrap';
import { canvasOf } from './canvas';
import { strokeOf } from './lines';
import { element, linePath } from './markup';
import { drawObject } from './objects';
import { drawSolid } from './solids';
import { embedded } from './spans';

export interface Caption {
  height: number;
  /** With its top at y = 0. */
  markup: string;
}

export const MARGIN = 20;
const ROW = 20;
const SMALL_TEXT = 12;
const ICON = 13;
/** An object has more detail than a solid, and fills less of its square. */
const OBJECT_ICON = 19;
const SAMPLE = 20;
const GAP = 12;
const TITLE = { size: 18, weight: 700, row: 24 };
/** From the middle of a line of text down to its baseline, in ems. */
const BASELINE = 0.35;
const DESCRIPTION = { size: 13, weight: 400, row: 19 };

/** Wrapped to so many ems. Each line runs the way that the whole text starts. */
export function captionLines(text: string, measure: number, isBold?: boolean): string[] {
  const lines = wrap(text, measure, isBold);
  return startsRightToLeft(text) ? lines.map((line) => embedded(line, true)) : lines;
}

export function captionText(
  text: string,
  x: number,
  middle: number,
  fill: string,
  { size, weight }: { size: number; weight?: number } = { size: SMALL_TEXT },
): string {
  const style = { x, y: middle + BASELINE * size, 'font-size': size, 'font-weight': weight, fill };
  return element('text', style, escapeXml(text));
}

export function drawHeading({ title, description = '', theme }: Scene, width: number): Caption {
  const caption = { height: 16, markup: '' };
  const write = (text: string, fill: string, font: typeof TITLE): void => {
    for (const line of captionLines(text, (width - 2 * MARGIN) / font.size, font === TITLE)) {
      caption.markup += captionText(line, MARGIN, caption.height + font.row / 2, fill, font);
      caption.height += font.row;
    }
    caption.height += 2;
  };
  write(title, theme.text, TITLE);
  write(description, theme.quietText, DESCRIPTION);
  return caption;
}

function drawIcon(
  { type, geometry, color, object }: LegendEntry,
  x: number,
  y: number,
  scene: Scene,
): string {
  if (object) {
    const icon = iconOf(object);
    const view = { position: GROUND_VIEW.back, target: vec(0, 0, 0), fieldOfView: 72, isParallel: true };
    const canvas = canvasOf(scene, view, { width: OBJECT_ICON, height: OBJECT_ICON });
    const transform = `translate(${Math.round(x + (ICON - OBJECT_ICON) / 2)} ${y - OBJECT_ICON / 2})`;
    return element(
      'g',
      { transform },
      drawObject({ position: view.target, color, object: icon }, icon, canvas),
    );
  }
  if (type === 'boundary') {
    const glass = glassColor(color, scene.theme);
    const box = { x: x + 1, y: y - ICON / 2 + 1, width: ICON - 2, height: ICON - 2 };
    return element('rect', { ...box, fill: glass, 'fill-opacity': 0.2, stroke: glass });
  }
  const view = {
    position: vec(4, 3.5, 10),
    target: vec(0, 0, 0),
    fieldOfView: geometry === 'cube' ? 6.4 : 5.1,
  };
  const node = { geometry, color, opacity: 1, position: view.target, size: vec(1, 1, 1) } as SceneNode;
  const transform = `translate(${Math.round(x)} ${y - ICON / 2})`;
  return element(
    'g',
    { transform, 'stroke-width': 0.5 },
    drawSolid(node, canvasOf(scene, view, { width: ICON, height: ICON })),
  );
}

function drawSample({ color, lineStyle }: OwnLegendEntry, x: number, y: number): string {
  if (!lineStyle)
    return element('rect', {
      x: x + 1,
      y: y + 1 - ICON / 2,
      width: ICON - 2,
      height: ICON - 2,
      rx: 3,
      fill: color,
    });
  const d = linePath([x, x + SAMPLE].map((end) => ({ x: end, y })));
  return element('path', { d, stroke: color, ...strokeOf({ lineStyle }, lineStyle === 'thick' ? 3 : 1.5) });
}

/** The diagram's own rows come first. Types of line are listed only where there are several to tell apart. An overview's note comes last. */
export function drawLegend(scene: Scene, width: number): Caption {
  let [x, middle, markup] = [MARGIN, ROW / 2, ''];
  const { ownLegend = [], legend, theme } = scene;
  const lines = scene.lineLegend.length > 1 ? scene.lineLegend : [];
  const indentOf = (entry: OwnLegendEntry): number => 6 + (entry.lineStyle ? SAMPLE : ICON);
  const spanOf = (entry: OwnLegendEntry): number => indentOf(entry) + SMALL_TEXT * textWidth(entry.label);
  for (const entry of [...ownLegend, ...legend, ...lines]) {
    const [indent, span] = [indentOf(entry), spanOf(entry)];
    // The lines stay together, and the types have a row of their own.
    const needed = entry === lines[0] ? lines.reduce((sum, line) => sum + spanOf(line) + GAP, -GAP) : span;
    if (x > MARGIN && (entry === legend[0] || x + needed > width - MARGIN))
      [x, middle] = [MARGIN, middle + ROW];
    markup += 'geometry' in entry ? drawIcon(entry, x, middle, scene) : drawSample(entry, x, middle);
    captionLines(entry.label, (width - 2 * MARGIN - indent) / SMALL_TEXT).forEach((line, at) => {
      if (at > 0) middle += ROW;
      markup += captionText(line, x + indent, middle, theme.quietText);
    });
    // A font that is a little wider than ours must not run a long row into the next.
    x += span + Math.max(GAP, span / 10);
  }
  for (const line of captionLines(scene.note ?? '', (width - 2 * MARGIN) / SMALL_TEXT)) {
    if (markup) middle += ROW;
    markup += captionText(line, MARGIN, middle, scene.theme.quietText);
  }
  return { height: markup ? middle + ROW : 0, markup };
}
