import { layOut } from '../../layouts/index';
import type { Placement } from '../../layouts/placement';
import type { Algorithm } from '../../layouts/types';
import type { Config } from '../compiler/config';
import { measureNode } from '../measure/texts';
import type { Graph } from '../model/graph';
import { applyPlacement } from '../model/placed';
import { withSteps } from '../view/steps';
import { directionOf, layoutInput } from './layout-input';

/** Measures the graph and lays it out. The graph stays as it is. */
export function place(graph: Graph, layout: Config['layout'] & { algorithm: Algorithm }): Placement {
  const input = layoutInput(withSteps(graph), layout.algorithm);
  return layOut(input, { ...layout, direction: directionOf(graph, input.look) });
}

/** Gives the graph its placement. Without a layout, its blocks still get the size that their text needs. */
export function arrange(graph: Graph, { layout }: Pick<Config, 'layout'>): Graph {
  const { algorithm, ...rest } = layout;
  if (graph.closed) graph.closed.layout = layout;
  if (algorithm !== 'none') applyPlacement(graph, place(graph, { algorithm, ...rest }));
  else for (const node of graph.nodes.values()) node.transform.scale = measureNode(node);
  return graph;
}
