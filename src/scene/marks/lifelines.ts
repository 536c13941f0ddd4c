import { HALF_WIDTH, type Lifeline } from '../../../layouts/sequence/types';
import { polyline } from '../../geometry/contours';
import { atDepth } from '../../geometry/lens';
import type { Point2 } from '../../geometry/outline';
import { add, vec } from '../../geometry/vector';
import { mixColors } from '../colors';
import type { SceneNode, Theme } from '../types';
import { mark, type Drawn } from './mark';

const CROSS = { arm: 0.26, half: 0.05 } as const;
const PILLAR_DEPTH = 0.1;

const rectangle = (width: number, height: number): Point2[] =>
  polyline(width / 2, height / 2, -width / 2, height / 2, -width / 2, -height / 2, width / 2, -height / 2);

function crossOutline(): Point2[] {
  const { arm, half } = CROSS;
  const quarter = polyline(2 * half, 0, arm + half, arm - half, arm - half, arm + half);
  const turned = (points: Point2[]): Point2[] => points.map(([x, y]) => [-y, x]);
  return [quarter, turned(quarter), turned(turned(quarter)), turned(turned(turned(quarter)))].flat();
}

/** The pillar, its activations, and what stands at its foot. */
export function lifelineMarks(node: SceneNode, owner: number, lifeline: Lifeline, theme: Theme): SceneNode[] {
  const { length, activations, isDestroyed, isMirrored } = lifeline;
  const side = node.block?.side ?? node.color;
  const face = node.block?.face ?? mixColors(side, theme.background, 0.7);
  // Each is a little nearer than what it lies on, which is also the order in which a flat picture paints them.
  const pillar = (
    from: number,
    to: number,
    half: number,
    level: number,
    colors: Omit<Drawn, 'outline'>,
  ): SceneNode => {
    const middle = vec(Math.max(0, level) * half, -(from + to) / 2, 0);
    const position = add(node.position, atDepth(middle, 0.04 * level + 0.02));
    return mark(owner, position, vec(2 * half, to - from, PILLAR_DEPTH), {
      outline: rectangle(2 * half, to - from),
      ...colors,
    });
  };
  const quiet = mixColors(side, theme.background, 0.45);
  const top = Math.min(node.size.y / 2, length / 2);
  const marks = [
    pillar(top, length, HALF_WIDTH.lifeline, -1, { face: quiet, side: quiet }),
    ...activations.map(({ from, to, level }) =>
      pillar(from, to, HALF_WIDTH.activation, level, { face, side }),
    ),
  ];
  if (isDestroyed) {
    const size = vec(2 * (CROSS.arm + CROSS.half), 2 * (CROSS.arm + CROSS.half), 2 * CROSS.half);
    const position = add(node.position, atDepth(vec(0, -length, 0), 2 * HALF_WIDTH.activation));
    marks.push(mark(owner, position, size, { outline: crossOutline(), face: side, side }));
  }
  if (isMirrored && node.block) {
    const down = vec(0, -length - node.size.y / 2, 0);
    const texts = node.texts.map((text) => ({ ...text, origin: add(text.origin, down) }));
    marks.push({ ...node, owner, position: add(node.position, down), texts, parent: -1, flows: [] });
  }
  return marks;
}
