import { isUnlit } from '../../geometry/objects';
import { contourArea, type Point2 } from '../../geometry/outline';
import { clamp, vec } from '../../geometry/vector';
import { toneColor } from '../../scene/ground/colors';
import { LIGHT, shade } from '../../scene/look';
import { patchesOf, type Patch } from '../../scene/object-view';
import type { SceneNode, SceneObject } from '../../scene/types';
import { cached } from '../../text/memoize';
import type { Canvas } from './canvas';
import { element, pixels, type Point } from './markup';

/** An object is drawn in whole numbers, with this many to the world's unit, and then scaled. That is a fifth of a pixel. */
const UNITS = 200;
/** In pixels. Patches overlap by this much, or the background would show in their seams. */
const SEAM = 0.55;
/** In square pixels. A smaller patch is left out, and its neighbours' seams cover its place. */
const SMALLEST = 1;
/** Of the colours of one shape. A server may meet new ones for days. */
const MOST_KEPT = 64;

/** A head or a puff of cloud that is as dark at its rim as a sphere would look like metal. */
const SOFT = 0.45;

/** For a radius in pixels. */
const ballSteps = (radius: number): number => Math.ceil(clamp(0.8 * radius, 3, 24));

/** Ever smaller and lighter discs, closing in on the light. A gradient would need an id. `darkest` is how far the rim turns from it. */
export function drawBall(
  { x, y }: Point,
  [rx, ry]: Point2,
  color: string,
  material: Canvas['material'],
  steps = ballSteps(rx),
  darkest = 0.92,
): string {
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

type Painted = Pick<SceneNode, 'color' | 'object'>;

/** All of one shape look the same in a parallel view, so each is written once for each colour. */
const written = new WeakMap<readonly Patch[], Map<string, string>>();

const scaled = ([x, y]: Point2): Point => ({ x: Math.round(UNITS * x), y: -Math.round(UNITS * y) });

/** A closed path through whole numbers, in steps from each point to the next. Steps take the fewest characters. */
function steppedPath([first, ...others]: readonly Point[]): string {
  const steps = others.flatMap(({ x, y }, at) => {
    const from = others[at - 1] ?? first;
    return [x - from.x, y - from.y];
  });
  return `M${first.x} ${first.y}l${steps.join(' ')}z`.replaceAll(' -', '-');
}

/** `scale` is in pixels for each world unit. */
function drawPatches(
  patches: readonly Patch[],
  node: Painted,
  scale: number,
  { theme, material }: Canvas,
): string {
  const runs: { color: string; d: string; markup?: string }[] = [];
  for (const patch of patches) {
    const own = toneColor(patch.tone, node, theme);
    if ('radii' in patch) {
      const [{ x, y }, steps] = [scaled(patch.radii), ballSteps(scale * patch.radii[0])];
      const markup = drawBall(scaled(patch.center), [x, -y], own, material, steps, SOFT);
      runs.push({ color: '', d: '', markup });
    } else if (Math.abs(contourArea(patch.outline)) * scale * scale >= SMALLEST) {
      const color = isUnlit(patch.tone) ? own : shade(own, patch.normal, material);
      if (runs.at(-1)?.color !== color) runs.push({ color, d: '' });
      runs.at(-1)!.d += steppedPath(patch.outline.map(scaled));
    }
  }
  return runs
    .map(({ color, d, markup }) => markup ?? element('path', { d, fill: color, stroke: color }))
    .join('');
}

export function drawObject(
  node: Painted & Pick<SceneNode, 'position'>,
  { shape, face }: SceneObject,
  canvas: Canvas,
): string {
  const { projection, axes, theme, material } = canvas;
  const { x, y, scale } = projection.project(node.position);
  const [patches, size] = [patchesOf(shape, axes), Math.round(scale)];
  if ((written.get(patches)?.size ?? Infinity) > MOST_KEPT) written.set(patches, new Map());
  const key = [node.color, face, size, theme.dark, material.metalness, material.roughness].join();
  const markup = cached(written.get(patches)!, key, () => drawPatches(patches, node, size, canvas));
  const transform = `translate(${pixels(x)} ${pixels(y)}) scale(${(scale / UNITS).toFixed(4)})`;

  return element('g', { transform, 'stroke-width': (SEAM * UNITS) / scale }, markup);
}
