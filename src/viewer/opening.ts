import { callerOf, hasMadeUpId } from '../model/called';
import { endsOf } from '../model/connection';
import type { Graph } from '../model/graph';
import { indexer } from '../model/id-list';
import type { Node } from '../model/node';
import type { Scene } from '../scene/types';
import type { Picked } from './address';
import type { Searched } from './finding';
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
export function withInsides(scene: Scene, graph: Graph): Searched {
  const whole = graph.closed?.whole;
  if (!whole) return scene;
  const closed = new Map(scene.nodes.flatMap(({ id, holds }, index) => (holds ? [[id, index]] : [])));
  const [hidden, called] = [insideOf(graph), callerOf(whole)];
  const stackOf = (id: string): number | undefined =>
    closed.get(containersOf(whole, id).find((own) => closed.has(own))!);
  const inside = hidden.filter(({ id }) => stackOf(id) !== undefined);
  const indexOf = indexer([...scene.nodes, ...inside].map(({ id }) => id));
  const nodes = inside.map((node) => ({
    ...scene.nodes[stackOf(node.id)!],
    ...{ id: node.id, name: called(node), hasMadeUpId: hasMadeUpId(whole, node), rows: node.rows?.flat() },
    ...{
      description: node.description,
      properties: node.metadata,
      parent: indexOf(node.parent),
      importance: 0,
    },
  }));
  const inner = [...whole.connections.values()].flatMap((connection) => {
    const [{ id, label }, [source, target]] = [connection, endsOf(connection).map(indexOf)];
    const isDrawn = graph.connections.get(id)?.label === label;
    return isDrawn || source < 0 || target < 0
      ? []
      : { source, target, label, seek: source < scene.nodes.length ? target : source };
  });
  return { ...scene, nodes: [...scene.nodes, ...nodes], inner };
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
  /** The diagram with all its containers closed. */
  view!: Graph;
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
