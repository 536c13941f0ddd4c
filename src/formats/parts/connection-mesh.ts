import { MODES } from '../../../layouts/modes';
import { HEADS, type Head, type HeadName } from '../../geometry/heads';
import { shadeMesh, type ShadedMesh } from '../../geometry/normals';
import type { Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { fromAxes, type Transform } from '../../geometry/transform';
import { tube } from '../../geometry/tube';
import { cross, dot, normalize, perpendicular, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { DASHES } from '../../scene/look';
import { axesOf } from '../../scene/projection';
import type { LineEnd, Scene, SceneConnection } from '../../scene/types';
import { dashSpans, isHairline, mergeShaded, moveShaded, prism, type Span } from './strokes';

/** With smooth normals, a thin tube of six sides looks round. */
const TUBE_SIDES = 6;
/** A hairline has three sides, and this factor keeps its mean width. */
const HAIRLINE = { sides: 3, thinning: 2 / 3 };

/** A head, and the axes that put it at its line's end. */
export interface PlacedHead {
  name: HeadName;
  /** The factor for its lengths. */
  size: number;
  transform: Transform;
}

/** The dashes or dots of a line that is `width` wide. An unbroken one is inked all along. */
function inkedSpans({ lineStyle }: SceneConnection, shaft: Span, width: number): Span[] {
  if (lineStyle === 'dashed')
    return dashSpans(shaft, DASHES.dash * width, (DASHES.dash + DASHES.gap) * width);
  if (lineStyle === 'dotted') return dashSpans(shaft, DASHES.dotSize * width, DASHES.dotSpacing * width);
  return [shaft];
}

/** A line's heads, with their faces towards `normal`, and the stretch that they leave free. */
export function placeHeads(
  { start, end }: Pick<SceneConnection, 'start' | 'end'>,
  path: Path,
  normal: Vec3,
): { heads: PlacedHead[]; shaft: Span } {
  const heads: PlacedHead[] = [];
  const share = start.head && end.head ? 0.5 : 1;
  const insetOf = ({ head: name, hidden, scale: size = 1 }: LineEnd, at: (along: number) => Vec3): number => {
    if (!name) return 0;
    const { inset, length }: Head = HEADS[name];
    // On a short line the two heads must not pass each other.
    const gap = Math.min(hidden, Math.max(0, path.length * share - size * length));
    const tip = at(gap);
    const heading = subtract(tip, at(gap + size * length));
    // A loop that is shorter than its head comes back to where it began.
    const ahead = dot(heading, heading) > 0 ? normalize(heading) : vec(1, 0, 0);
    const side = scale(perpendicular(ahead, normal), -1);
    heads.push({ name, size, transform: fromAxes(ahead, side, cross(ahead, side), tip) });
    return Math.min(gap + size * inset, 0.9 * share * path.length);
  };
  const from = insetOf(start, (along) => path.at(along));
  return { heads, shaft: [from, path.length - insetOf(end, (along) => path.at(path.length - along))] };
}

/** The loops and the lines of a head, at its size. */
export function headShape({ name, size }: Omit<PlacedHead, 'transform'>): {
  fills: Point2[][];
  strokes: Vec3[][];
} {
  const { fills, strokes }: Head = HEADS[name];
  return {
    fills: fills.map((loop) => loop.map(([x, y]) => [size * x, size * y])),
    strokes: strokes.map((line) => line.map(([x, y]) => vec(size * x, size * y, 0))),
  };
}

/** A head is a little thicker than its line, so that the line's end is inside it. */
function headMesh(head: PlacedHead, radius: number): ShadedMesh {
  const { fills, strokes } = headShape(head);
  return mergeShaded([
    ...fills.map((fill) => shadeMesh(prism(fill, -1.3 * radius, 1.3 * radius))),
    ...strokes.map((line) => tube(line, radius, TUBE_SIDES)),
  ]);
}

/** Gives the function that makes a connection's tube or dashes and its heads, in world space, if it is drawn. */
export function connectionMesher({
  bounds,
  camera,
  mode,
}: Scene): (connection: SceneConnection) => ShadedMesh | undefined {
  // On the ground a head lies flat, as its line does.
  const { back } = MODES[mode].hasObjects ? { back: vec(0, 1, 0) } : axesOf(camera);
  const known = new Map<string, ShadedMesh>();
  const placed = (head: PlacedHead, radius: number): ShadedMesh => {
    const key = `${head.name} ${head.size} ${radius}`;
    if (!known.has(key)) known.set(key, headMesh(head, radius));
    return moveShaded(known.get(key)!, head.transform);
  };
  return (connection) => {
    const { points, radius, lineStyle, implied } = connection;
    const path = new Path(points);
    if (implied || path.length < radius / 10) return undefined;
    const { heads, shaft } = placeHeads(connection, path, back);
    const thickness = lineStyle === 'dotted' ? radius * DASHES.dotSize : radius;
    const { sides, thinning } = isHairline(radius, bounds) ? HAIRLINE : { sides: TUBE_SIDES, thinning: 1 };
    return mergeShaded([
      ...inkedSpans(connection, shaft, 2 * radius).map(([from, to]) =>
        tube(path.slice(from, to, radius), thinning * thickness, sides),
      ),
      ...heads.map((head) => placed(head, radius)),
    ]);
  };
}
