import { clamp, EDGE, glassColor, solidColor, SPECK } from '../../scene/look';
import type { Projection } from '../../scene/projection';
import { quietLines } from '../../scene/quiet-lines';
import { smoothed } from '../../scene/smooth';
import type { Scene, SceneNode } from '../../scene/types';
import { escapeXml } from '../3mf/markup';
import { groupBy } from '../../scene/group-by';
import { oneLine } from '../parts/one-line';
import { canvasOf, NEARLY_OPAQUE } from './canvas';
import { drawGlass } from './glass';
import { lineCutter } from './hidden-lines';
import { drawConnection } from './lines';
import { element, pixels } from './markup';
import { drawSolid } from './solids';

/** These bound the size of the file, however large the diagram. */
const MOST = {
  shapes: 1500,
  shapesAmongDots: 400,
  nodes: 20_000,
  connections: 3000,
  hidingSolids: 400,
  curves: 400,
};
/** In pixels. A smaller node is a dot. */
const LEAST_SHAPE = SPECK.size / SPECK.mostGrowth;

interface SeenNode {
  node: SceneNode;
  x: number;
  y: number;
  depth: number;
  /** Across, in pixels. */
  side: number;
}

export interface Body {
  markup: string;
  /** How many are drawn, of how many. */
  shown: Record<'node' | 'line', [number, number]>;
}

/** At most `most` of the items, evenly spread. */
function sample<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.floor((index * items.length) / most)]);
}

/** One path for all the dots of one colour and size. */
function drawDots(dots: SeenNode[], { theme }: Scene): string {
  const widthOf = ({ side }: SeenNode): number =>
    Math.max(1.5, Math.round(2 * side * (side < LEAST_SHAPE ? SPECK.mostGrowth : 1)) / 2);
  const batches = groupBy(dots, (dot) => `${dot.node.color} ${dot.node.enclosure} ${widthOf(dot)}`);
  return Array.from(batches.values(), (batch) => {
    const { color, enclosure } = batch[0].node;
    return element('path', {
      d: batch.map(({ x, y }) => `M${pixels(x)} ${pixels(y)}h0`).join(''),
      stroke: (enclosure ? glassColor : solidColor)(color, theme),
      'stroke-width': widthOf(batch[0]),
      opacity: enclosure ? 0.2 : undefined,
    });
  }).join('\n');
}

/** The nodes and connections, from the back to the front. */
export function drawBody(scene: Scene, projection: Projection): Body {
  const canvas = canvasOf(scene, projection);
  const seen = scene.nodes
    .map((node): SeenNode => {
      const { x, y, depth, scale } = projection.project(node.position);
      return { node, x, y, depth, side: scale * Math.max(node.size.x, node.size.y, node.size.z) };
    })
    .sort((a, b) => b.side - a.side);
  const shapes = seen
    .slice(0, seen.length > MOST.shapes ? MOST.shapesAmongDots : MOST.shapes)
    .filter(({ side }) => side >= LEAST_SHAPE);
  const dots = sample(seen.slice(shapes.length), MOST.nodes - shapes.length);
  const nodes = shapes.sort((a, b) => b.depth - a.depth).map(({ node }) => node);
  const solids = nodes.filter(({ enclosure, wireframe }) => !enclosure && !wireframe);
  const frames = nodes.filter(({ enclosure, wireframe }) => enclosure || wireframe);
  // Among many small solids the lines simply go behind them all.
  const isCrowded = solids.length + dots.length > MOST.hidingSolids;
  const cut = lineCutter(isCrowded ? [] : solids.filter(({ opacity }) => opacity >= NEARLY_OPAQUE), canvas);

  const named = (node: SceneNode, markup: string, opacity?: number): string =>
    element(
      'g',
      { opacity },
      (isCrowded ? '' : element('title', {}, escapeXml(oneLine(node.name)))) + markup,
    );
  const glass = frames.map((node) =>
    drawGlass(node, canvas, cut, clamp(12 / Math.sqrt(frames.length), 0.4, 1)),
  );
  const drawnSolids = solids.map((node) =>
    named(node, drawSolid(node, canvas), node.opacity < NEARLY_OPAQUE ? node.opacity : undefined),
  );
  const { lines: wanted, strength } = quietLines(scene);
  const connections = sample(wanted, MOST.connections);
  const lines = connections.map((line) => {
    const points = wanted.length > MOST.curves ? line.points : smoothed(line.points);
    return drawConnection({ ...line, points }, canvas, cut, strength);
  });
  const overlay = [...glass.map(([, front]) => front), ...lines];
  const filled = [drawDots(dots, scene), ...drawnSolids];
  const layers = [
    ...glass.map(([back]) => back),
    ...(isCrowded ? [...overlay, ...filled] : [...filled, ...overlay]),
  ];
  const style = { fill: 'none', 'stroke-width': isCrowded ? 0.6 : EDGE.width };
  return {
    markup: element('g', style, `\n${layers.filter(Boolean).join('\n')}\n`),
    shown: {
      node: [shapes.length + dots.length, scene.nodes.length],
      line: [connections.length, wanted.length],
    },
  };
}
