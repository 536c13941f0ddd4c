// A scene of objects, painted from the ground up. What lies on the ground is under all that stands on it.
import { outermostFirst } from '../../../layouts/nesting/members';
import { boxAround } from '../../geometry/box';
import { groupBy } from '../../model/group-by';
import { levelsOf } from '../../scene/ground/floors';
import { NEARLY_OPAQUE } from '../../scene/look';
import { isOwn } from '../../scene/owners';
import { cornersOf } from '../../scene/projection';
import type { Scene, SceneConnection, SceneNode, SceneText } from '../../scene/types';
import { flattened } from '../../text/lists';
import { drawBlock } from './blocks';
import { bodyOf, farthestFirst, stacked } from './body';
import type { Canvas } from './canvas';
import { drawGlass } from './glass';
import { drawShadows } from './ground';
import { lineCutter, type LineCutter } from './hidden-lines';
import { drawConnection } from './lines';
import { linked } from './markup';
import { drawSolid } from './solids';
import { drawBadge, drawTexts } from './texts';

const uncut: LineCutter = (points) => [[...points]];

const isSolid = ({ opacity, wireframe }: SceneNode): boolean => opacity >= NEARLY_OPAQUE && !wireframe;

function drawFloor(nodes: readonly SceneNode[], lines: readonly SceneConnection[], canvas: Canvas): string[] {
  const depthOf = ({ position }: SceneNode): number =>
    canvas.projection.projectAt(position.x, 0, position.z).depth;
  const objects = farthestFirst(
    nodes.filter(({ block }) => !block),
    depthOf,
  );
  const body = (node: SceneNode, markup: string): string =>
    isOwn(node) ? bodyOf(node, markup, node.opacity < NEARLY_OPAQUE ? node.opacity : undefined) : markup;
  return [
    ...nodes.map((node) =>
      node.block ? drawShadows([node], canvas) + body(node, drawBlock(node, node.block, canvas)) : '',
    ),
    drawShadows(objects.filter(isSolid), canvas),
    ...lines.map((line) => drawConnection(line, canvas, uncut)),
    ...objects.map(
      (node) =>
        body(node, node.wireframe ? drawGlass(node, canvas, uncut, 1).join('') : drawSolid(node, canvas)) +
        linked(node, drawBadge(node, canvas)),
    ),
  ];
}

/** What a terrace hides is its slab, and not its node's box. */
function asDrawn(node: SceneNode): SceneNode {
  const { center, size } = boxAround(cornersOf(node));
  return node.block ? { ...node, position: center, size } : node;
}

export function drawStanding(scene: Scene, canvas: Canvas): string {
  const { nodes, connections } = scene;
  const levelOf = levelsOf(scene);
  const order = outermostFirst(nodes).filter((index) => !nodes[index].hidden);
  const shown = order.map((index) => nodes[index]);
  const lines = connections.filter(({ implied }) => !implied);
  const linesAt = groupBy(
    lines.filter(({ aloft }) => !aloft),
    ({ source }) => levelOf(source),
  );
  const aloft = lines.filter((line) => line.aloft);
  const hiding = shown.filter((node) => isSolid(node) && (!node.block || scene.mode === 'floors'));
  const texts = (): SceneText[] =>
    [...shown, ...lines].flatMap((owner) => owner.texts.filter(({ badge }) => !badge));
  const cut = aloft.length > 0 ? lineCutter(hiding.map(asDrawn), canvas, texts()) : uncut;
  const floors = [...groupBy(order, levelOf)]
    .sort(([a], [b]) => a - b)
    .map(([level, own]) =>
      drawFloor(
        own.map((index) => nodes[index]),
        linesAt.get(level) ?? [],
        canvas,
      ),
    );
  const layers = flattened(floors).concat(
    aloft.map((line) => drawConnection(line, canvas, cut)),
    drawTexts(shown, lines, canvas),
  );
  return stacked(layers);
}
