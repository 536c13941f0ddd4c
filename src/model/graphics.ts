import type { Run } from '../../grammar/runs';
import type { Connection } from './connection';
import type { Graph } from './graph';
import type { Node } from './node';
import type { Step } from './timeline';

/** An icon, an image or a formula. It has one of `svg` and `image`. */
export interface Graphic {
  /** Of its own coordinates, which start at its top left corner. */
  width: number;
  height: number;
  /** The content of an `<svg>` element. What is `currentColor` takes the colour of the text beside it. */
  svg?: string;
  /** A `data:` address of a PNG or a JPEG. */
  image?: string;
  /** It has colours of its own, which need a pale ground. */
  isColored?: boolean;
}

export type LabelOwner = Node | Connection | Step;

export function* labelOwners({ nodes, connections, notation }: Graph): Generator<LabelOwner> {
  yield* nodes.values();
  yield* connections.values();
  yield* notation?.timeline ?? [];
}

/** The graph, and what it shows once its closed containers are open. */
export const withWhole = (graph: Graph): Graph[] => (graph.closed ? [graph, graph.closed.whole] : [graph]);

/** Those of all its texts. */
export const runsIn = ({ runs }: LabelOwner): Run[] => (runs ? Object.values(runs).flat() : []);

/** Those of its graphics that something shows. */
export function usedGraphics(graph: Graph): [string, Graphic][] {
  if (graph.graphics.size === 0) return [];
  const used = new Set<string | undefined>();
  for (const each of withWhole(graph)) {
    for (const node of each.nodes.values()) used.add(node.icon?.graphic);
    for (const owner of labelOwners(each)) for (const { inset } of runsIn(owner)) used.add(inset?.graphic);
  }
  return [...graph.graphics].filter(([name]) => used.has(name));
}
