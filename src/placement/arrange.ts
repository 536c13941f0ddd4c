import { heightOfFrame } from '../../layouts/aspect';
import { layOut } from '../../layouts/index';
import type { Placement } from '../../layouts/placement';
import type { Algorithm, LayoutInput } from '../../layouts/types';
import type { Config } from '../compiler/config';
import { measureNode } from '../measure/texts';
import { parseAspect } from '../model/aspect';
import type { Graph } from '../model/graph';
import { applyPlacement } from '../model/placed';
import { withSteps } from '../view/steps';
import { directionOf, layoutInput, writtenDirection } from './layout-input';

/** Readers expect the usual direction, so the other has to make the text this many times as big. */
const WORTH_TURNING = 1.1;

/** Whether nothing says which way a hierarchy runs. Opening a closed container must not turn it. */
const mayTurn = (graph: Graph, { look, events, followsSides, alignments, boxes }: LayoutInput): boolean =>
  (look === 'flat' || look === 'isometric') &&
  !followsSides &&
  !(events ?? writtenDirection(graph) ?? graph.closed) &&
  alignments.length === 0 &&
  boxes.every(({ pin }) => !pin);

/** Measures the graph and lays it out. The graph stays as it is. */
export function place(graph: Graph, layout: Config['layout'] & { algorithm: Algorithm }): Placement {
  const { algorithm } = layout;
  const aspect = parseAspect(layout.aspect) ?? graph.visual.aspect;
  const drawn = withSteps(graph);
  const input = layoutInput(drawn, algorithm);
  const usual = directionOf(graph, input.look);
  const placement = layOut(input, { ...layout, aspect, direction: usual });
  if (!aspect || algorithm !== 'hierarchical' || !mayTurn(graph, input)) return placement;
  const direction = usual === 'TB' ? 'LR' : 'TB';
  const turned = Object.assign(Object.create(drawn) as Graph, { metadata: { ...drawn.metadata, direction } });
  const other = layOut(layoutInput(turned, algorithm), { ...layout, aspect, direction });
  return WORTH_TURNING * heightOfFrame(other, aspect) < heightOfFrame(placement, aspect) ? other : placement;
}

/** What placed each graph. A stored one does not say. */
export const layoutsUsed = new WeakMap<Graph, Config['layout']>();

/** Gives the graph its placement. Without a layout, its blocks still get the size that their text needs. */
export function arrange(graph: Graph, { layout }: Pick<Config, 'layout'>): Graph {
  const { algorithm, ...rest } = layout;
  if (layout.aspect !== undefined) graph.visual.aspect = parseAspect(layout.aspect);
  layoutsUsed.set(graph, layout);
  if (graph.closed) graph.closed.layout = layout;
  if (algorithm !== 'none') applyPlacement(graph, place(graph, { algorithm, ...rest }));
  else for (const node of graph.nodes.values()) node.transform.scale = measureNode(node);
  return graph;
}
