import { isUnlit } from '../../geometry/objects';
import type { Point2 } from '../../geometry/outline';
import { clamp, vec } from '../../geometry/vector';
import { toneColor } from '../../scene/ground/colors';
import { LIGHT, shade } from '../../scene/look';
import { patchesOf, type Patch } from '../../scene/object-view';
import type { SceneNode, SceneObject } from '../../scene/types';
import { cached } from '../../text/memoize';
import type { Canvas } from './canvas';
import { closedPath, element, pixels, type Point } from './markup';

/** An object is drawn with this many units to the world's, which is about its size in a picture, and then scaled. */
const UNITS = 50;
/** In those units. Patches overlap by this much, or the background would show in their seams. */
const SEAM = 0.6;
/** Of the colours of one shape. A server may meet new ones for days. */
const MOST_KEPT = 64;

/** A head or a puff of cloud that is as dark at its rim as a sphere would look like metal. */
const SOFT = 0.45;

/** Ever smaller and lighter discs, closing in on the light. A gradient would need an id. `darkest` is how far the rim turns from it. */
export function drawBall(
  { x, y }: Point,
  [rx, ry]: Point2,
  color: string,
  material: Canvas['material'],
  darkest = 0.92,
): string {
  const steps = Math.ceil(clamp(0.8 * rx, 3, 24));
  const toLight = Math.hypot(LIGHT.key.x, LIGHT.key.y);
  return Array.from({ length: steps }, (_, step) => {
    const inwards = step / steps;
    // Each disc has the colour of the sphere at the disc's dark side.
    const rim = clamp(inwards * (darkest + 0.08 + toLight) - darkest, -1, toLight) / toLight;
    const [right, up] = [LIGHT.key.x * rim, LIGHT.key.y * rim];
    const normal = vec(right, up, Math.sqrt(Math.max(0, 1 - right * right - up * up)));
    return element('ellipse', {
      cx: x + 0.8 * inwards * LIGHT.key.x * rx,
      cy: y - 0.8 * inwards * LIGHT.key.y * ry,
      rx: rx * (1 - inwards),
      ry: ry * (1 - inwards),
      fill: shade(color, normal, material),
    });
  }).join('');
}

/** All of one shape look the same in a parallel view, so each is written once for each colour. */
const written = new WeakMap<readonly Patch[], Map<string, string>>();

const scaled = ([x, y]: Point2): Point => ({ x: UNITS * x, y: -UNITS * y });

export function drawObject(
  node: Pick<SceneNode, 'position' | 'color' | 'object'>,
  { shape, face }: SceneObject,
  canvas: Canvas,
): string {
  const { projection, axes, theme, material } = canvas;
  const patches = patchesOf(shape, axes);
  if ((written.get(patches)?.size ?? Infinity) > MOST_KEPT) written.set(patches, new Map());
  const markup = cached(
    written.get(patches)!,
    [node.color, face, theme.dark, material.metalness, material.roughness].join(),
    () =>
      patches
        .map((patch) => {
          const color = toneColor(patch.tone, node, theme);
          if ('radii' in patch)
            return drawBall(
              scaled(patch.center),
              [UNITS * patch.radii[0], UNITS * patch.radii[1]],
              color,
              material,
              SOFT,
            );
          const fill = isUnlit(patch.tone) ? color : shade(color, patch.normal, material);
          return element('path', { d: closedPath(patch.outline.map(scaled)), fill, stroke: fill });
        })
        .join(''),
  );
  const { x, y, scale } = projection.project(node.position);
  const transform = `translate(${pixels(x)} ${pixels(y)}) scale(${(scale / UNITS).toFixed(3)})`;
  return element('g', { transform, 'stroke-width': SEAM }, markup);
}
