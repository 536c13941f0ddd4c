import { DEFAULT_CONFIG } from '../compiler/config';
import type { Graph } from '../model/graph';
import { withOpen } from '../view/close';
import { arrange } from './arrange';

/** A placed copy of a view in which some of the containers that it closes are open. */
export function reopen(view: Graph, opened: ReadonlySet<string>): Graph {
  return arrange(withOpen(view, opened), { layout: view.closed!.layout ?? DEFAULT_CONFIG.layout });
}
