// An icon or a formula in a picture. Stored JSON may hold any markup, so only plain shapes are written as they are.
import { graphicAddress } from '../../scene/graphics';
import type { SceneGraphic } from '../../scene/types';
import { cached } from '../../text/memoize';
import { element, type Attributes } from './markup';

const ELEMENTS = 'svg|g|path|rect|circle|ellipse|line|polyline|polygon|text|image';
const ATTRIBUTES =
  'd|x[12]?|y[12]?|c[xy]|r[xy]?|width|height|points|viewBox|transform|opacity|color|clip-rule|(?:fill|stroke|font)[a-z-]*';
const ATTRIBUTE = new RegExp(
  ` (?:(?:${ATTRIBUTES})="[\\w\\s#.,%()+-]*"|href="data:image/(?:png|jpeg);base64,[\\w+/=]*")`,
  'gy',
);
const TAG = new RegExp(
  `^(/?)(${ELEMENTS})((?: [^<>]*?)?)(/?)>((?:[^<>&\\p{Cc}]|&(?:amp|lt|gt|quot);)*)$`,
  'u',
);

/** Whether it is well-formed, holds only shapes and images of its own, and names no id that another picture may have too. */
function isPlain(svg: string): boolean {
  const [before, ...tags] = svg.split('<');
  const open: string[] = [];
  const isSound = (tag: string): boolean => {
    const [, isEnd, name, attributes, isEmpty] = TAG.exec(tag) ?? [];
    if (!name || attributes.replace(ATTRIBUTE, '').trim() !== '' || /url\(/i.test(attributes)) return false;
    if (isEnd) return open.pop() === name && attributes + isEmpty === '';
    if (!isEmpty) open.push(name);
    return true;
  };
  return before === '' && tags.every(isSound) && open.length === 0;
}

const plainness = new WeakMap<SceneGraphic, boolean>();

/** `box` is its place. Drawing programs can edit plain shapes, and some show no SVG that is inside an image. */
export function drawGraphic(graphic: SceneGraphic, color: string, box: Attributes): string {
  const { width, height, svg } = graphic;
  if (!cached(plainness, graphic, () => isPlain(svg)))
    return element('image', { ...box, preserveAspectRatio: 'none', href: graphicAddress(graphic, color) });
  // It must not take on the pen of the picture around it.
  const pen = {
    fill: '#000',
    stroke: 'none',
    'stroke-width': 1,
    'stroke-opacity': 1,
    'stroke-linejoin': 'miter',
    'stroke-linecap': 'butt',
  };
  return element('svg', { ...box, viewBox: `0 0 ${width} ${height}`, color, ...pen }, svg);
}
