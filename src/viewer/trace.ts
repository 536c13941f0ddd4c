// What the panel can light: all that leads to a part, all that it leads to, or the cycles.
import { withMembers } from '../../layouts/nesting/members';
import type { Graph } from '../model/graph';
import { findCycles } from '../model/queries/cycles';
import { distancesFrom } from '../model/queries/reach';
import type { Heading } from '../model/queries/steps';
import type { Focus } from '../scene/focus';
import type { Overview } from '../scene/overview';
import { isOwn } from '../scene/owners';

export type Trace = Heading | 'cycles';

export interface Traced extends Focus {
  /** How many nodes it reaches, or how many cycles there are. */
  count: number;
}

export class Tracer {
  private readonly graph: Graph;
  private readonly overview: Overview;
  private cycles?: string[][];

  constructor(graph: Graph, overview: Overview) {
    [this.graph, this.overview] = [graph, overview];
  }

  /** Without a part, only cycles can be traced, and those are all of them. */
  trace(kind: Trace, part?: number): Traced {
    const { nodes, connections } = this.overview.scene;
    const inside = part === undefined ? [...nodes.keys()] : withMembers(this.overview.members, [part]);
    const own = new Set(inside.map((index) => nodes[index].id).filter((id) => this.graph.nodes.has(id)));
    const groups =
      kind === 'cycles'
        ? (this.cycles ??= findCycles(this.graph)).filter((cycle) => cycle.some((id) => own.has(id)))
        : [[...distancesFrom(this.graph, [...own], kind).keys()]];
    const groupOf = new Map(groups.flatMap((ids, group) => ids.map((id) => [id, group])));
    const groupAt = (index: number): number | undefined => groupOf.get(nodes[index].id);
    const reached = [...nodes.keys()].filter((index) => groupAt(index) !== undefined);
    return {
      nodes: part === undefined ? reached : [part, ...reached],
      connections: [...connections.keys()].filter((index) => {
        const { source, target } = connections[index];
        return (
          isOwn(connections[index]) && groupAt(source) !== undefined && groupAt(source) === groupAt(target)
        );
      }),
      count: kind === 'cycles' ? groups.length : groups[0].length - own.size,
    };
  }
}
