import type { Graph } from '../model/graph';
import { openerSlot } from './opener-slot';

/** A city that is asked for `all` is placed afresh. A page without the layouts draws all of it where it stands. */
export async function placedFor(graph: Graph, detail = graph.visual.detail): Promise<Graph> {
  if (detail !== 'all' || graph.placement.mode !== 'city') return graph;
  const slot = openerSlot();
  if (!slot.atDetail) await slot.load?.().catch(() => undefined);
  return slot.atDetail?.(graph, detail) ?? graph;
}
