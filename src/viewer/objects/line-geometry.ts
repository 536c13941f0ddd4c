import { BufferAttribute, BufferGeometry } from 'three';
import { distance, lerp, normalize, pathLength, subtract, type Vec3 } from '../../geometry/vector';
import { fromHex } from '../../scene/rgb';
import { LINE } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';

export type Stroke = Pick<
  SceneConnection,
  'points' | 'color' | 'opacity' | 'lineStyle' | 'radius' | 'arrowStart' | 'arrowEnd'
>;

const PATTERNS = { solid: 0, thick: 0, dashed: 1, dotted: 2 };
/** A head points the way that this much of its line runs, in world units. */
const HEAD_RUN = 0.3;

const floats = (count: number, size: number): BufferAttribute =>
  new BufferAttribute(new Float32Array(count * size), size);
const bytes = (count: number, isShare: boolean): BufferAttribute =>
  new BufferAttribute(new Uint8Array(count * 4), 4, isShare);
const put = (attribute: BufferAttribute, index: number, { x, y, z }: Vec3): unknown =>
  attribute.setXYZ(index, x, y, z);
const thicknessOf = ({ radius }: Stroke): number => Math.round((32 * radius) / LINE.baseRadius);

/** Quads whose corners are the vertices at each of `starts` and the three after it. */
function quads(attributes: Record<string, BufferAttribute>, starts: readonly number[]): BufferGeometry {
  const indices = new Uint32Array(6 * starts.length);
  starts.forEach((at, quad) => indices.set([at, at + 1, at + 2, at + 2, at + 1, at + 3], 6 * quad));
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
  return geometry;
}

/** Two vertices for each point, which the shader moves apart into a ribbon. */
export function lineGeometry(strokes: readonly Stroke[]): BufferGeometry {
  const count = strokes.reduce((sum, { points }) => sum + 2 * points.length, 0);
  const [position, before, after, middle] = [3, 3, 3, 3].map((size) => floats(count, size));
  const [reach, stroke, tint] = [floats(count, 2), bytes(count, false), bytes(count, true)];
  const starts: number[] = [];
  let vertex = 0;
  for (const line of strokes) {
    const { points } = line;
    const [total, color] = [pathLength(points), fromHex(line.color)];
    const center = lerp(points[0], points[points.length - 1], 0.5);
    const heads = Number(line.arrowStart) + 2 * Number(line.arrowEnd);
    const directions = points.slice(1).map((point, index) => normalize(subtract(point, points[index])));
    let along = 0;
    points.forEach((point, index) => {
      if (index > 0) along += distance(points[index - 1], point);
      if (index < directions.length) starts.push(vertex);
      for (const side of [0, 2]) {
        put(position, vertex, point);
        put(before, vertex, directions[index - 1] ?? directions[0]);
        put(after, vertex, directions[index] ?? directions[index - 1]);
        put(middle, vertex, center);
        reach.setXY(vertex, along, total);
        stroke.setXYZW(vertex, side, thicknessOf(line), PATTERNS[line.lineStyle], heads);
        tint.setXYZW(vertex++, ...color, line.opacity);
      }
    });
  }
  return quads({ position, before, after, middle, reach, stroke, tint }, starts);
}

/** One quad for each arrowhead, all four corners at its tip until the shader spreads them. */
export function headGeometry(strokes: readonly Stroke[]): BufferGeometry {
  const heads = strokes.flatMap((line) => [
    ...(line.arrowStart ? [{ line, fromTip: line.points }] : []),
    ...(line.arrowEnd ? [{ line, fromTip: line.points.toReversed() }] : []),
  ]);
  const count = 4 * heads.length;
  const [position, before, stroke, tint] = [
    floats(count, 3),
    floats(count, 3),
    bytes(count, false),
    bytes(count, true),
  ];
  heads.forEach(({ line, fromTip }, index) => {
    const [tip] = fromTip;
    const tail = fromTip.find((point) => distance(point, tip) >= HEAD_RUN) ?? fromTip[1];
    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * index + corner;
      put(position, vertex, tip);
      put(before, vertex, normalize(subtract(tip, tail)));
      stroke.setXYZW(vertex, 2 * (corner % 2), thicknessOf(line), corner >> 1, 0);
      tint.setXYZW(vertex, ...fromHex(line.color), line.opacity);
    }
  });
  return quads(
    { position, before, stroke, tint },
    heads.map((_, index) => 4 * index),
  );
}
