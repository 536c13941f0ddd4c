import { DEFAULT_CONFIG } from '../compiler/config';
import type { Graph } from '../model/graph';
import { closeContainers } from '../view/close';
import { arrange } from './arrange';

/** A placed copy of a view in which some of the containers that it closes are open. */
export function reopen(view: Graph, opened: ReadonlySet<string>): Graph {
  const { ids, whole, layout } = view.closed!;
  const graph = closeContainers(
    whole,
    ids.filter((id) => !opened.has(id)),
  );
  // The view got its title, its look and its files after it was closed.
  const { name, description, models, graphics, closed } = view;
  const visual = { ...view.visual, legend: graph.visual.legend };
  Object.assign(graph, { name, description, visual, models, graphics, closed: { ...closed } });
  return arrange(graph, { layout: layout ?? DEFAULT_CONFIG.layout });
}
