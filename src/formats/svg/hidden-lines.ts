// Lines are drawn over the solids with their hidden stretches cut out. Sorting whole lines by depth
// cannot do this: one line may pass in front of a solid and behind another that is nearer.
import { boxAround } from '../../geometry/box';
import { polyline } from '../../geometry/contours';
import { grow, overlapArea, type Rect } from '../../geometry/rects';
import { cross, dot, lerp, normalize, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { screenRect } from '../../scene/projection';
import type { SceneNode, SceneText } from '../../scene/types';
import { pointOfText } from '../../text/placed-text';
import type { Canvas } from './canvas';
import { facetsOf } from './facets';
import { viewModel } from './model';

/** It holds the points whose dot product with `normal` is below `offset`. */
interface HalfSpace {
  normal: Vec3;
  offset: number;
}

/** What a convex solid hides: all that is behind its near faces and within its outline. */
interface Shadow {
  rect: Rect;
  sides: HalfSpace[];
  /** A model's sides are those of its box, of whose shadow it hides only part. */
  hides?: (point: Vec3) => boolean;
}

/** Shares of the way from one point to another. */
type Span = [start: number, end: number];

/** A line that ends on a face is not hidden by it. */
const SKIN = 0.002;
/** In ems, across both sides of a text together: where a line that passes behind it stops. */
const TEXT_MARGIN = 0.4;

function shadowOf(node: SceneNode, rect: Rect, canvas: Canvas): Shadow {
  const [{ eye }, { model }] = [canvas.projection, node];
  const size = model ? scale(model.model.extent, model.scale) : node.size;
  const hull: SceneNode =
    model || node.block || (node.object && node.object.figure.kind !== 'solid')
      ? { ...node, geometry: 'cube', size }
      : node;
  const { facets, edges } = facetsOf(hull, eye);
  const sides = facets
    .filter(({ near }) => near)
    .map(({ normal, corners }) => ({ normal, offset: dot(normal, corners[0]) - SKIN }));
  for (const { ends, nearFacets } of edges) {
    if (nearFacets !== 1) continue;
    const across = normalize(cross(subtract(ends[0], eye), subtract(ends[1], eye)));
    const normal = dot(across, subtract(node.position, eye)) > 0 ? scale(across, -1) : across;
    sides.push({ normal, offset: dot(normal, eye) });
  }
  return { rect, sides, hides: model && viewModel(node, model, canvas).hides };
}

/** A text is drawn over everything, so it hides all that is within its outline, at any depth. */
function shadowOfText(text: SceneText, { projection, axes }: Canvas): Shadow {
  const { eye, project } = projection;
  const [x, y] = [text.width, text.height].map((side) => (side + TEXT_MARGIN * text.size) / 2);
  const corners = polyline(x, y, -x, y, -x, -y, x, -y).map((corner) => pointOfText(text, axes, corner));
  const middle = pointOfText(text, axes);
  const sides = corners.map((corner, at) => {
    const across = normalize(cross(subtract(corners[(at + 1) % 4], corner), subtract(eye, corner)));
    const normal = dot(across, subtract(middle, corner)) > 0 ? scale(across, -1) : across;
    return { normal, offset: dot(normal, corner) };
  });
  const { min, size } = boxAround(corners.map(project).map((seen) => vec(seen.x, seen.y, 0)));
  return { sides, rect: { x: min.x, y: min.y, width: size.x, height: size.y } };
}

function spanWithin(sides: HalfSpace[], from: Vec3, to: Vec3): Span | undefined {
  let [start, end] = [0, 1];
  for (const { normal, offset } of sides) {
    const [before, after] = [dot(normal, from) - offset, dot(normal, to) - offset];
    if (before >= 0 && after >= 0) return undefined;
    if (before > 0) start = Math.max(start, before / (before - after));
    if (after > 0) end = Math.min(end, before / (before - after));
  }
  return start < end ? [start, end] : undefined;
}

/** `pixels` is the line's length on the screen. Behind a model, each pixel of it is tried. */
function hiddenSpans({ sides, hides }: Shadow, from: Vec3, to: Vec3, pixels: number): Span[] {
  const span = spanWithin(sides, from, to);
  if (!span || !hides) return span ? [span] : [];
  const [start, end] = span;
  const steps = Math.max(1, Math.ceil(pixels * (end - start)));
  const at = (step: number): number => (step === steps ? end : start + ((end - start) * step) / steps);
  return Array.from({ length: steps }, (_, step): Span => [at(step), at(step + 1)]).filter(([first, last]) =>
    hides(lerp(from, to, (first + last) / 2)),
  );
}

/** Cuts a line into the stretches that can be seen. */
export type LineCutter = (points: readonly Vec3[]) => Vec3[][];

export function lineCutter(
  solids: readonly SceneNode[],
  canvas: Canvas,
  texts: readonly SceneText[] = [],
): LineCutter {
  const { projection } = canvas;
  const shadows = solids.flatMap((node) => {
    const rect = screenRect(node, projection);
    return rect ? [shadowOf(node, rect, canvas)] : [];
  });
  for (const text of texts) if (text.lines.length > 0) shadows.push(shadowOfText(text, canvas));
  if (shadows.length === 0) return (points) => (points.length > 1 ? [[...points]] : []);
  const allHidden = (from: Vec3, to: Vec3): Span[] => {
    const [a, b] = [projection.project(from), projection.project(to)];
    const [width, height] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
    const reach = grow({ x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width, height }, 1);
    return shadows
      .filter(({ rect }) => overlapArea(rect, reach) > 0)
      .flatMap((shadow) => hiddenSpans(shadow, from, to, Math.hypot(width, height)))
      .sort(([first], [second]) => first - second);
  };
  return (points) => {
    const stretches: Vec3[][] = [];
    let isOpen = false;
    for (let index = 1; index < points.length; index++) {
      const [from, to] = [points[index - 1], points[index]];
      let reached = 0;
      for (const [start, end] of [...allHidden(from, to), [1, 1]]) {
        if (start > reached) {
          if (!isOpen) stretches.push([lerp(from, to, reached)]);
          stretches[stretches.length - 1].push(lerp(from, to, start));
        }
        isOpen = start === 1 && reached < 1;
        reached = Math.max(reached, end);
      }
    }
    return stretches;
  };
}
