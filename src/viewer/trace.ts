// What the panel can light: all that leads to a part, all that it leads to, or the cycles.
import { withMembers } from '../../layouts/nesting/members';
import { endsOf } from '../model/connection';
import type { Graph } from '../model/graph';
import { indexer, pushTo } from '../model/id-list';
import { findCycles } from '../model/queries/cycles';
import { distancesFrom } from '../model/queries/reach';
import { findRings, type Rings } from '../model/queries/rings';
import { stepsOf, type Heading } from '../model/queries/steps';
import type { Focus } from '../scene/focus';
import type { Overview } from '../scene/overview';
import { isOwn } from '../scene/owners';
import { cached } from '../text/memoize';

export type Trace = Heading | 'cycles';

export interface Reach extends Focus {
  /** How many nodes it reaches. */
  count: number;
}

export interface Cycles extends Pick<Rings, 'extent'> {
  /** Each has its nodes along the arrows, and the connections from each to the next. */
  list: Focus[];
}

export class Tracer {
  private readonly graph: Graph;
  private readonly overview: Overview;
  private readonly listed = new Map<number | undefined, Cycles>();
  private tangles?: string[][];

  constructor(graph: Graph, overview: Overview) {
    [this.graph, this.overview] = [graph, overview];
  }

  reach(heading: Heading, part: number): Reach {
    const { nodes, connections } = this.overview.scene;
    const own = this.idsIn(part);
    const reached = distancesFrom(this.graph, [...own], heading);
    const isReached = (index: number): boolean => reached.has(nodes[index].id);
    return {
      nodes: [part, ...[...nodes.keys()].filter(isReached)],
      connections: connections.flatMap((line, index) =>
        isOwn(line) && isReached(line.source) && isReached(line.target) ? index : [],
      ),
      count: reached.size - own.size,
    };
  }

  /** Through a part, or else anywhere. It lists none, so it is quick. */
  hasCycles(part?: number): boolean {
    const own = this.idsIn(part);
    return (this.tangles ??= findCycles(this.graph)).some((ids) => ids.some((id) => own.has(id)));
  }

  cycles(part?: number): Cycles {
    return cached(this.listed, part, () => {
      const { graph, overview } = this;
      const own = this.idsIn(part);
      this.tangles ??= findCycles(graph);
      const { rings, extent } = findRings(this.tangles, stepsOf(graph, 'downstream'), (id) => own.has(id));
      const { nodes, connections } = overview.scene;
      const [nodeAt, lineAt] = [nodes, connections].map((parts) => indexer(parts.map(({ id }) => id)));
      const between = new Map<string, number[]>();
      for (const connection of graph.connections.values()) {
        const [from, to] = endsOf(connection).map(nodeAt);
        pushTo(between, `${from} ${to}`, lineAt(connection.id));
        if (connection.arrowStart && connection.arrowEnd)
          pushTo(between, `${to} ${from}`, lineAt(connection.id));
      }
      const list = rings.map((ids) => {
        const ring = ids.map(nodeAt);
        const lines = ring.flatMap((from, at) => between.get(`${from} ${ring[(at + 1) % ring.length]}`)!);
        return { nodes: ring, connections: [...new Set(lines)] };
      });
      return { list, extent };
    });
  }

  /** What is lit. Without a part, only cycles can be traced. */
  trace(kind: Trace, part?: number): Focus | undefined {
    if (kind !== 'cycles') return part === undefined ? undefined : this.reach(kind, part);
    const { list } = this.cycles(part);
    const all = (key: 'nodes' | 'connections'): number[] => [...new Set(list.flatMap((cycle) => cycle[key]))];
    return list.length > 0 ? { nodes: all('nodes'), connections: all('connections') } : undefined;
  }

  /** The graph's own nodes in a part, or all of them. */
  private idsIn(part: number | undefined): Set<string> {
    const { scene, members } = this.overview;
    const inside = part === undefined ? [...scene.nodes.keys()] : withMembers(members, [part]);
    return new Set(inside.map((index) => scene.nodes[index].id).filter((id) => this.graph.nodes.has(id)));
  }
}
