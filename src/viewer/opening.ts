import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import type { Scene } from '../scene/types';
import type { Picked } from './address';
import { openerSlot } from './opener-slot';

/** The ids of the containers around a node, the innermost first. */
function containersOf({ nodes }: Graph, id: string): string[] {
  const ids: string[] = [];
  for (let at = nodes.get(id)?.parent; at !== undefined; at = nodes.get(at)?.parent) ids.push(at);
  return ids;
}

const insideOf = ({ nodes, closed }: Graph): Node[] =>
  [...(closed?.whole.nodes.values() ?? [])].filter(({ id }) => !nodes.has(id));

/** For a search: the scene with what its closed containers hold, each in the look of the container that is drawn. */
export function withInsides(scene: Scene, graph: Graph): Scene {
  const closed = new Map(scene.nodes.flatMap(({ id, holds }, index) => (holds ? [[id, index]] : [])));
  const inside = insideOf(graph).flatMap(({ id, name, description, metadata: properties }) => {
    const parent = closed.get(containersOf(graph.closed!.whole, id).find((own) => closed.has(own))!);
    if (parent === undefined) return [];
    return { ...scene.nodes[parent], id, name, description, properties, parent, importance: 0 };
  });
  return { ...scene, nodes: [...scene.nodes, ...inside] };
}

/** The containers that hide a node or a flow path that `graph` lacks. An id wins over a name. */
export function wayTo(graph: Graph, { node, flow = '' }: Picked): string[] {
  const whole = graph.closed?.whole;
  if (!whole || (node === undefined ? graph.getFlowPathByName(flow) : graph.nodes.has(node))) return [];
  const ids =
    node === undefined
      ? whole.getFlowPathByName(flow)?.nodeSequence
      : whole.nodes.has(node)
        ? [node]
        : [...graph.nodes.values(), ...insideOf(graph)].find(({ name }) => name === node)?.id;
  return [ids ?? []].flat().flatMap((id) => (graph.nodes.has(id) ? [] : containersOf(whole, id)));
}

/** Which of the containers that a view closes the reader has opened. It outlives the view, as that is edited. */
export class Opening {
  private view!: Graph;
  private opened = new Set<string>();

  /** What to show of a view. */
  graphOf(view = this.view): Graph {
    const { reopen } = openerSlot();
    this.view = view;
    this.opened = new Set(view.closed?.ids.filter((id) => this.opened.has(id)));
    return reopen && this.opened.size > 0 ? reopen(view, this.opened) : view;
  }

  /** Resolves when `graphOf` can follow. */
  async set(ids: readonly string[], isOpen: boolean): Promise<void> {
    for (const id of ids) this.opened[isOpen ? 'add' : 'delete'](id);
    const slot = openerSlot();
    if (isOpen && !slot.reopen) await slot.load?.().catch(() => undefined);
    if (!isOpen || slot.reopen) return;
    this.opened.clear();
    throw new Error('Could not load opener.js, which opens closed containers. It belongs beside viewer.js');
  }
}
