import type { GeometryType, LineStyle } from '../../../grammar/vocabulary';
import { GROUND_VIEW } from '../../geometry/ground';
import { isUnlit } from '../../geometry/objects';
import { halfSidesOf } from '../../geometry/outline';
import { clamp } from '../../geometry/vector';
import { DEFAULT_MATERIAL } from '../../model/palette';
import { mixColors } from '../../scene/colors';
import { toneColor } from '../../scene/ground/colors';
import { iconOf } from '../../scene/ground/node-look';
import { glassColor, LIGHT, lineColor, shade, solidColor } from '../../scene/look';
import { patchesOf, silhouetteOf } from '../../scene/object-view';
import type { SceneBlock, SceneNode, SceneObject, Theme } from '../../scene/types';
import { button, svg } from './dom';

const ICONS = {
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.4 10.4l3.1 3.1',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
  reset: 'M2.8 8.6a5.25 5.25 0 1 0 1.5-4.3L2.6 6M2.5 2.8V6h3.2',
  expand: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  whole: 'M2.5 5V2.5H5M11 2.5h2.5V5M13.5 11v2.5H11M5 13.5H2.5V11M5.5 6h5v4h-5z',
  camera: 'M2 5h2.5l1-1.5h5l1 1.5H14v8H2zM10.2 8.8a2.2 2.2 0 1 1-4.4 0 2.2 2.2 0 0 1 4.4 0',
  plan: 'M2.5 2.5h11v11h-11zM2.5 7h5v6.5M7.5 9.5h6M10 2.5v3',
  floors: 'M8 2l6 3-6 3-6-3zM2 8l6 3 6-3M2 11l6 3 6-3',
  close: 'M4 4l8 8M12 4l-8 8',
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
  link: 'M6.5 9.5l3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1',
  diagram: 'M2 2.5h5v4H2zM9 9.5h5v4H9zM4.5 6.5v5H9',
  done: 'M3.5 8.5l3 3 6-7',
  open: 'M5 11l6-6M6 4.5h5.5V10',
  flow: 'M5.5 12.5a1.5 1.5 0 1 1-3 0 1.5 1.5 0 0 1 3 0h5a2.25 2.25 0 0 0 0-4.5h-5a2.25 2.25 0 0 1 0-4.5h5a1.5 1.5 0 1 1 3 0 1.5 1.5 0 0 1-3 0',
};

const picture = (name: string, ...parts: SVGElement[]): SVGElement =>
  svg('svg', { class: name, viewBox: '0 0 16 16', 'aria-hidden': 'true' }, ...parts);

export const icon = (name: keyof typeof ICONS): SVGElement =>
  picture('icon', svg('path', { d: ICONS[name] }));

export const iconButton = (name: keyof typeof ICONS, label: string, action: () => void): HTMLButtonElement =>
  button({ class: `tool ${name}`, 'aria-label': label, title: label }, action, icon(name));

/** Each shape's outline, its lit side and its shaded side. */
const SHAPES: Record<GeometryType, [string, string, string]> = {
  cube: ['M8 1l6 3v8l-6 3-6-3V4z', 'M8 1l6 3-6 3-6-3z', 'M14 4v8l-6 3V7z'],
  tetrahedron: ['M8 1l7 11-5 3-9-2z', '', 'M8 1l7 11-5 3z'],
  dodecahedron: [
    'M8 1l4.1 1.3 2.6 3.5v4.4l-2.6 3.5L8 15l-4.1-1.3-2.6-3.5V5.8l2.6-3.5z',
    'M8 1v3L4.2 6.8l-2.9-1 2.6-3.5z',
    'M14.7 5.8v4.4l-2.6 3.5L8 15l-4.1-1.3 1.7-2.5h4.8l1.4-4.4z',
  ],
  sphere: [
    'M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0',
    '',
    'M12.6 3.4a6.5 6.5 0 1 1-9.2 9.2 8 8 0 0 0 9.2-9.2',
  ],
};

const PENTAGON = 'M8 4l3.8 2.8-1.4 4.4H5.6L4.2 6.8z';

/** Its outline, squeezed so that the shape still shows at this size. */
function blockIcon({ outline, face, side }: SceneBlock): SVGElement {
  const [x, y] = halfSidesOf(outline);
  const height = clamp((7 * y) / x, 5, 7);
  const points = outline.map((point) => `${8 + (7 * point[0]) / x},${8 - (height * point[1]) / y}`).join(' ');
  return picture('shape', svg('polygon', { points, fill: face, stroke: side, 'stroke-linejoin': 'round' }));
}

/** As the first view shows it, at its usual size. */
function objectIcon(color: string, own: SceneObject, theme: Theme): SVGElement {
  const object = iconOf(own);
  const zoom = 8 / Math.max(...silhouetteOf(object.shape, GROUND_VIEW).flat().map(Math.abs));
  const patches = patchesOf(object.shape, GROUND_VIEW).map((patch) => {
    const fill = toneColor(patch.tone, { color, object }, theme);
    if ('radii' in patch) {
      const [[x, y], [r]] = [patch.center, patch.radii];
      return svg('circle', { cx: `${8 + zoom * x}`, cy: `${8 - zoom * y}`, r: `${zoom * r}`, fill });
    }
    const lit = isUnlit(patch.tone) ? fill : shade(fill, patch.normal, DEFAULT_MATERIAL);
    const points = patch.outline.map(([x, y]) => `${8 + zoom * x},${8 - zoom * y}`).join(' ');
    return svg('polygon', { points, fill: lit, stroke: lit, 'stroke-width': '.2' });
  });
  return picture('shape', ...patches);
}

/** A small picture of a node, or of a type of node. */
export function shapeIcon(
  look: Pick<SceneNode, 'geometry' | 'color' | 'enclosure' | 'block' | 'object'>,
  theme: Theme,
): SVGElement {
  if (look.object) return objectIcon(look.color, look.object, theme);
  if (look.block) return blockIcon(look.block);
  const [outline, lit, shaded] = SHAPES[look.geometry];
  if (look.enclosure) {
    const glass = glassColor(look.color, theme);
    return picture(
      'shape',
      svg('path', {
        d: look.geometry === 'dodecahedron' ? outline + PENTAGON : outline + lit + shaded,
        fill: glass,
        'fill-opacity': '.15',
        stroke: glass,
        'stroke-linejoin': 'round',
      }),
    );
  }
  const color = solidColor(look.color, theme);
  return picture(
    'shape',
    svg('path', { d: outline, fill: color }),
    svg('path', { d: lit, fill: mixColors(color, '#ffffff', 0.3) }),
    svg('path', { d: shaded, fill: mixColors(color, LIGHT.shadow, 0.32) }),
  );
}

export const swatchIcon = (fill: string): SVGElement =>
  picture('shape', svg('rect', { x: '1', y: '1', width: '14', height: '14', rx: '4', fill }));

const DASH_ARRAYS: Record<LineStyle, string> = {
  solid: 'none',
  thick: 'none',
  dashed: '5 4',
  dotted: '0 4.6',
};

export function lineIcon(
  { lineStyle, color }: { lineStyle: LineStyle; color: string },
  theme: Theme,
): SVGElement {
  const width = lineStyle === 'thick' ? '3' : lineStyle === 'dotted' ? '2.2' : '1.6';
  const stroke = {
    stroke: lineColor(color, theme),
    'stroke-width': width,
    'stroke-dasharray': DASH_ARRAYS[lineStyle],
  };
  return picture('shape', svg('path', { d: 'M1 8h14', 'stroke-linecap': 'round', ...stroke }));
}
