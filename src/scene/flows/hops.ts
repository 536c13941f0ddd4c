// A graph's flow paths as hops along the scene's lines.
import { MODES } from '../../../layouts/modes';
import { isReversed } from '../../model/connection';
import { stepsIn } from '../../model/flow-steps';
import type { Graph } from '../../model/graph';
import { indexer, type IndexOf } from '../../model/id-list';
import type { FlowStep } from '../../model/types';
import { cached } from '../../text/memoize';
import type { Plane } from '../../text/placed-text';
import type { Setting } from '../connection-look';
import { endsSeenAlong } from '../ground/line-ends';
import type { Scene, SceneConnection, SceneFlow, SceneHop, SceneNode } from '../types';
import { archBetween } from './arch';

/** As a connection's, in world units. */
const RADIUS = 0.025;

/** Appends to `lines` an arch for the steps that have no connection, which only their flow shows. */
export function sceneFlows(
  graph: Graph,
  nodes: readonly SceneNode[],
  lines: SceneConnection[],
  nodeIndex: IndexOf,
  { theme, isUpright, hasObjects }: Setting,
): SceneFlow[] {
  const lineIndex = indexer(lines.map(({ id }) => id));
  return graph.getAllFlowPaths().map((path, flow) => {
    const arches = new Map<string, number>();
    const addArch = (source: number, target: number): number =>
      lines.push({
        ...{ id: `${path.id}#step${arches.size}`, type: 'controlflow', source, target },
        points: archBetween(nodes[source], nodes[target], isUpright),
        ...{ color: theme.accent, opacity: 1, lineStyle: 'dashed', radius: RADIUS, texts: [] },
        ...{ arrowStart: false, arrowEnd: true, start: { hidden: 0 }, end: { hidden: 0, head: 'arrow' } },
        ...{ aloft: hasObjects ? 'arch' : undefined, implied: true, owner: -1, stepOf: flow },
      }) - 1;
    const hopOf = ({ from, to, connectionId, label, note, isReply }: FlowStep, at: number): SceneHop[] => {
      const [source, target] = (isReply ? [to, from] : [from, to]).map(nodeIndex);
      if (source < 0 || target < 0) return [];
      let connection = lineIndex(connectionId);
      if (connection < 0) connection = cached(arches, `${source} ${target}`, () => addArch(source, target));
      const own = graph.connections.get(connectionId ?? '');
      const line = lines[connection];
      const reversed =
        from === to ? Boolean(own && isReversed(own)) !== Boolean(isReply) : nodeIndex(from) !== line.source;
      // A connection's label says what is asked, and not what is answered.
      const said = label === undefined ? !isReply : label === own?.label;
      return [{ connection, reversed, number: at + 1, label: said ? line.label : label, note, isReply }];
    };
    const { id, name, nodeSequence, metadata } = path;
    return {
      id,
      name,
      description: typeof metadata?.description === 'string' ? metadata.description : undefined,
      nodes: nodeSequence.map(nodeIndex).filter((index) => index >= 0),
      hops: stepsIn(graph, path).flatMap(hopOf),
    };
  });
}

/** The line as a reply runs along it: with its one head at its start if `reversed`, for a reader who has these axes. */
export function answered(
  { mode, nodes }: Scene,
  line: SceneConnection,
  reversed: boolean,
  axes: Plane,
): SceneConnection {
  const [start, end] = [line.start, line.end].map((own, at) => ({
    ...own,
    head: reversed === (at === 0) ? ('arrow' as const) : undefined,
  }));
  const turned = { ...line, start, end };
  if (!MODES[mode].hasObjects) return turned;
  return { ...turned, ...endsSeenAlong(turned, [nodes[line.source], nodes[line.target]], axes) };
}
