// A connection as a stroke that stops short of its heads, and those heads as triangles.
import type { BufferGeometry } from 'three';
import { ellipse } from '../../geometry/contours';
import { HEADS, type Head } from '../../geometry/heads';
import { fillOutline, type Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { fromHex } from '../../geometry/rgb';
import { normalize, subtract } from '../../geometry/vector';
import { DASHES, LINE } from '../../scene/look';
import type { LineEnd, SceneConnection } from '../../scene/types';
import type { Stroke } from './line-geometry';
import { Vertices, xyz } from './vertices';

const PATTERNS = {
  solid: undefined,
  thick: undefined,
  dashed: { length: DASHES.dash, period: DASHES.dash + DASHES.gap },
  dotted: { length: 0, period: DASHES.dotSpacing },
};

/** Lines keep their differences from afar, and heads their proportion to a line; but both grow more slowly. */
const weightOf = ({ radius }: SceneConnection): number => Math.max(1, Math.sqrt(radius / LINE.baseRadius));

const headSize = (line: SceneConnection, { scale }: LineEnd): number => scale ?? weightOf(line);

export function strokeOf(line: SceneConnection): Stroke {
  const { points, color, opacity, radius, lineStyle, start, end, aloft } = line;
  const path = new Path(points);
  const hiddenAt = ({ head, hidden }: LineEnd): number =>
    (head ?? aloft) ? Math.min(hidden, start.hidden && end.hidden ? path.length / 2 : Infinity) : 0;
  const insetAt = ({ head }: LineEnd): number => (head ? HEADS[head].inset : 0);
  return {
    points: path.slice(hiddenAt(start), path.length - hiddenAt(end)),
    color,
    opacity,
    width: 2 * radius,
    leastPixels: LINE.leastWidth * (lineStyle === 'thick' ? weightOf(line) : 1),
    dashes: PATTERNS[lineStyle],
    heads: [insetAt(start), headSize(line, start), insetAt(end), headSize(line, end)],
  };
}

/** Loops that together cover a line drawn with a round pen. */
function penned(points: readonly Point2[], radius: number): Point2[][] {
  const bars = points.slice(1).map(([x, y], index): Point2[] => {
    const [fromX, fromY] = points[index];
    const share = radius / (Math.hypot(x - fromX, y - fromY) || 1);
    const [u, v] = [(fromY - y) * share, (x - fromX) * share];
    return [
      [fromX - u, fromY - v],
      [x - u, y - v],
      [x + u, y + v],
      [fromX + u, fromY + v],
    ];
  });
  return [...bars, ...points.map((point) => ellipse(radius, radius, point))];
}

const trianglesOf = ({ fills, strokes }: Head, radius: number): ReturnType<typeof fillOutline> =>
  [...fills, ...strokes.flatMap((stroke) => penned(stroke, radius))].flatMap((loop) => fillOutline([loop]));

/** Every vertex of a head is at its tip, until the shader spreads them. */
export function headGeometry(lines: readonly SceneConnection[]): BufferGeometry {
  const mesh = new Vertices({ position: 3, before: 3, corner: 3, tint: 4 });
  const shapes = new Map<string, ReturnType<typeof trianglesOf>>();
  for (const line of lines) {
    const tint = [...fromHex(line.color), line.opacity];
    for (const end of ['start', 'end'] as const) {
      const { head, hidden } = line[end];
      if (!head) continue;
      const size = headSize(line, line[end]);
      const key = `${head} ${line.radius / size}`;
      if (!shapes.has(key)) shapes.set(key, trianglesOf(HEADS[head], line.radius / size));
      const path = new Path(end === 'start' ? line.points : line.points.toReversed());
      const [tip, tail] = [path.at(hidden), path.at(hidden + HEADS[head].inset * size + line.radius)];
      const [position, before] = [xyz(tip), xyz(normalize(subtract(tip, tail)))];
      for (const { positions, indices } of shapes.get(key)!) {
        mesh.join(mesh.count, indices);
        for (let at = 0; at < positions.length; at += 3)
          mesh.add({ position, before, corner: [positions[at], positions[at + 1], size], tint });
      }
    }
  }
  return mesh.build();
}
