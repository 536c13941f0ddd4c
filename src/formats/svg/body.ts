import { outermostFirst } from '../../../layouts/nesting/members';
import { clamp } from '../../geometry/vector';
import { EDGE, NEARLY_OPAQUE } from '../../scene/look';
import { isFirstView } from '../../scene/projection';
import type { Scene, SceneNode } from '../../scene/types';
import { escapeXml } from '../../text/escape';
import { oneLine } from '../parts/one-line';
import { drawBlock } from './blocks';
import { drawBridges } from './bridges';
import type { Canvas } from './canvas';
import { backToFront } from './city';
import { drawGlass } from './glass';
import { drawShadows } from './ground';
import { lineCutter } from './hidden-lines';
import { drawConnection } from './lines';
import { attribute, element, linked, onLines } from './markup';
import { drawSolid } from './solids';
import { drawTexts } from './texts';

export function bodyOf(node: SceneNode, markup: string, opacity?: number): string {
  const { id, name, description } = node;
  if (markup === '') return '';
  const tip = escapeXml(oneLine(description ?? name));
  const start = `<g data-node="${escapeXml(id)}"${attribute('opacity', opacity)}>`;
  return linked(node, `${start}<title>${tip}</title>${markup}</g>`);
}

/** The first is at the back. */
export const stacked = (layers: readonly (string | false)[]): string =>
  element('g', { fill: 'none', 'stroke-width': EDGE.width }, `\n${onLines(layers)}\n`);

export const farthestFirst = (
  nodes: readonly SceneNode[],
  depthOf: (node: SceneNode) => number,
): SceneNode[] =>
  nodes
    .map((node) => ({ node, depth: depthOf(node) }))
    .sort((a, b) => b.depth - a.depth)
    .map(({ node }) => node);

/** The nodes, the connections and their texts, from the back to the front. */
export function drawBody(scene: Scene, canvas: Canvas): string {
  const shown = outermostFirst(scene.nodes)
    .map((index) => scene.nodes[index])
    .filter(({ hidden }) => !hidden);
  const isCity = scene.mode === 'city';
  const isAsLaidOut = isFirstView(scene.camera);
  const isOpen = ({ enclosure, wireframe, block }: SceneNode): boolean =>
    !block?.lying && (enclosure || (wireframe && !block));
  const depthOf = ({ position }: SceneNode): number => canvas.projection.project(position).depth;
  const filled = isCity
    ? backToFront(scene.nodes, canvas.projection.eye).filter((node) => !node.hidden && !isOpen(node))
    : farthestFirst(
        shown.filter((node) => !isOpen(node)),
        depthOf,
      );
  const open = shown.filter(isOpen);
  // An upright drawing's lines pass no block, and their ends say what is hidden of them. A city's are in the air.
  const hiding = filled.filter(
    ({ opacity, block }) => opacity >= NEARLY_OPAQUE && !isCity && !(block && isAsLaidOut),
  );
  const cut = lineCutter(hiding, canvas);
  // The more glass there is, the quieter its edges.
  const strength = clamp(12 / Math.sqrt(open.length), 0.4, 1);
  const frames = open.map((node) =>
    node.block ? [drawBlock(node, node.block, canvas), ''] : drawGlass(node, canvas, cut, strength),
  );
  const plates = open.filter(({ block }) => block);
  const lines = scene.connections.filter(({ implied }) => !implied);

  const layers = [
    ...open.map((node, index) => bodyOf(node, frames[index][0])),
    ...filled.map(
      (node) =>
        (node.block?.lying ? drawShadows([node], canvas) : '') +
        bodyOf(
          node,
          node.block ? drawBlock(node, node.block, canvas) : drawSolid(node, canvas),
          node.opacity < NEARLY_OPAQUE ? node.opacity : undefined,
        ),
    ),
    ...open.map((node, index) => bodyOf(node, frames[index][1])),
    ...lines.map((line) => drawConnection(line, canvas, cut)),
    isAsLaidOut && drawBridges(lines, plates, canvas),
    ...drawTexts(shown, lines, canvas),
  ];
  return stacked(layers);
}
