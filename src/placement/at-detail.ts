// A level of detail that is asked of a graph that has its placement already.
import { DEFAULT_CONFIG } from '../compiler/config';
import type { DetailLevel } from '../model/detail';
import type { Graph } from '../model/graph';
import { classOf } from '../model/placed';
import { copyPart } from '../model/queries/subgraph';
import { withDetail } from '../view/view';
import { arrange, layoutsUsed } from './arrange';

/**
 * The graph at that level. A city has no room for `all`, and what was drawn whole for `all` has no groups for less, so
 * those are placed afresh, as copies. Positions that a program chose are kept.
 */
export function atDetail(
  graph: Graph,
  detail: DetailLevel | undefined = graph.visual.detail,
  layout = layoutsUsed.get(graph) ?? graph.closed?.layout,
): Graph {
  const isUnfit =
    detail === 'all'
      ? graph.placement.mode === 'city'
      : graph.visual.detail === 'all' && layoutsUsed.has(graph) && classOf(graph) !== 'free';
  if (!isUnfit || layout?.algorithm === 'none') return withDetail(graph, detail);
  const copy = copyPart(graph, new Set(graph.nodes.keys()), [...graph.connections.values()]);
  const { models, graphics, closed, diagnostics, notes, viewOf } = graph;
  Object.assign(copy, { models, graphics, diagnostics, notes, viewOf, closed: closed && { ...closed } });
  copy.visual.detail = detail;
  return arrange(copy, { layout: layout ?? DEFAULT_CONFIG.layout });
}
