import { BRIDGE_HEIGHT } from '../../geometry/lens';
import { screenRect } from '../../scene/projection';
import type { SceneConnection, SceneNode } from '../../scene/types';
import { once } from '../../text/memoize';
import type { Canvas } from './canvas';
import { strokeOf, widthOf } from './lines';
import { element, linePath } from './markup';

/** On each side of the line in front, in pixels. */
const CASING = 2.4;

/** Where a line passes in front of another, it is drawn again on a strip of what lies behind both. */
export function drawBridges(
  lines: readonly SceneConnection[],
  plates: readonly SceneNode[],
  { projection, theme }: Canvas,
): string {
  const backdrops = once(() =>
    plates.map((plate) => ({
      color: plate.block?.face,
      rect: screenRect(plate, projection),
    })),
  );
  let markup = '';
  for (const line of lines) {
    line.points.forEach((to, index) => {
      if (index === 0 || to.z !== BRIDGE_HEIGHT) return;
      const from = line.points[index - 1];
      if (from.z !== BRIDGE_HEIGHT) return;
      const ends = [from, to].map(projection.project);
      const [{ x, y, scale }] = ends;
      const behind = backdrops().findLast(
        ({ rect }) => rect && x > rect.x && x < rect.x + rect.width && y > rect.y && y < rect.y + rect.height,
      );
      const [d, width] = [linePath(ends), widthOf(line, scale)];
      const casing = {
        stroke: behind?.color ?? theme.background,
        'stroke-width': width + 2 * CASING,
        'stroke-linecap': 'butt',
      };
      markup +=
        element('path', { d, ...casing }) +
        element('path', { d, stroke: line.color, ...strokeOf(line, width) });
    });
  }
  return markup;
}
