// A scene of objects, painted from the ground up. What lies on the ground is under all that stands on it.
import { outermostFirst } from '../../../layouts/nesting/members';
import { groupBy } from '../../model/group-by';
import { floorsOf } from '../../scene/ground/floors';
import { EDGE, THROUGH_FLOOR } from '../../scene/look';
import type { Scene, SceneConnection, SceneNode } from '../../scene/types';
import { drawBlock } from './blocks';
import { bodyOf } from './body';
import { NEARLY_OPAQUE, type Canvas } from './canvas';
import { drawGlass } from './glass';
import { drawShadows } from './ground';
import { lineCutter, type LineCutter } from './hidden-lines';
import { drawConnection } from './lines';
import { element } from './markup';
import { drawSolid } from './solids';
import { drawTexts } from './texts';

const uncut: LineCutter = (points) => [[...points]];

function drawFloor(nodes: readonly SceneNode[], lines: readonly SceneConnection[], canvas: Canvas): string[] {
  const depthOf = ({ position }: SceneNode): number => canvas.projection.project({ ...position, y: 0 }).depth;
  const terraces = nodes.filter(({ block }) => block);
  const objects = nodes.filter(({ block }) => !block).sort((a, b) => depthOf(b) - depthOf(a));
  const isSolid = ({ opacity, wireframe }: SceneNode): boolean => opacity >= NEARLY_OPAQUE && !wireframe;
  const those = (aloft: SceneConnection['aloft']): SceneConnection[] =>
    lines.filter((line) => line.aloft === aloft);
  const cut = those('arch').length > 0 ? lineCutter(objects.filter(isSolid), canvas) : uncut;
  const body = (node: SceneNode, markup: string): string =>
    bodyOf(node, markup, node.opacity < NEARLY_OPAQUE ? node.opacity : undefined);
  return [
    ...those('riser').map((line) => drawConnection(line, canvas, uncut)),
    ...terraces.map((node) => drawShadows([node], canvas) + body(node, drawBlock(node, node.block!, canvas))),
    ...those('riser').map((line) => drawConnection(line, canvas, uncut, THROUGH_FLOOR)),
    drawShadows(objects.filter(isSolid), canvas),
    ...those(undefined).map((line) => drawConnection(line, canvas, uncut)),
    ...objects.map((node) =>
      body(node, node.wireframe ? drawGlass(node, canvas, uncut, 1).join('') : drawSolid(node, canvas)),
    ),
    ...those('arch').map((line) => drawConnection(line, canvas, cut)),
  ];
}

export function drawStanding(scene: Scene, canvas: Canvas): string {
  const { nodes, connections } = scene;
  const floors = floorsOf(scene);
  const levelOf = (node: number): number => nodes[floors[node]]?.position.y ?? 0;
  const shown = outermostFirst(nodes).filter((index) => !nodes[index].hidden);
  const lines = connections.filter(({ implied }) => !implied);
  // A line between two floors is over all of the lower one, and under the upper.
  const linesAt = groupBy(lines, ({ source, target }) => Math.max(levelOf(source), levelOf(target)));
  const layers = [...groupBy(shown, levelOf)]
    .sort(([a], [b]) => a - b)
    .flatMap(([level, own]) =>
      drawFloor(
        own.map((index) => nodes[index]),
        linesAt.get(level) ?? [],
        canvas,
      ),
    )
    .concat(
      drawTexts(
        shown.map((index) => nodes[index]),
        lines,
        canvas,
      ),
    );
  return element(
    'g',
    { fill: 'none', 'stroke-width': EDGE.width },
    `\n${layers.filter(Boolean).join('\n')}\n`,
  );
}
