// A graph's flow paths as hops along the scene's lines.
import { MODES } from '../../../layouts/modes';
import { isReversed } from '../../model/connection';
import { labelOfStep, stepsIn } from '../../model/flow-steps';
import type { Graph } from '../../model/graph';
import type { IndexOf } from '../../model/id-list';
import type { FlowStep } from '../../model/types';
import { cached } from '../../text/memoize';
import type { Plane } from '../../text/placed-text';
import { callOf, stepLineId } from '../../view/steps';
import type { Setting } from '../connection-look';
import { endsSeenAlong } from '../ground/line-ends';
import type { Scene, SceneConnection, SceneFlow, SceneHop, SceneNode } from '../types';
import { archBetween } from './arch';

/** As a connection's, in world units. */
const RADIUS = 0.025;

/** Appends to `lines` an arch for each step that has none of them, which only its flow shows. */
export function sceneFlows(
  graph: Graph,
  nodes: readonly SceneNode[],
  lines: SceneConnection[],
  nodeIndex: IndexOf,
  { theme, isUpright, hasObjects, traits }: Setting,
): SceneFlow[] {
  const indices = new Map(lines.map(({ id }, index) => [id, index]));
  const addArch = (id: string, source: number, target: number): number =>
    lines.push({
      ...{
        id,
        type: 'dataflow',
        source,
        target,
        points: archBetween(nodes[source], nodes[target], isUpright),
      },
      ...{ color: theme.accent, opacity: 1, lineStyle: 'dashed', radius: RADIUS, texts: [], implied: true },
      ...{ arrowStart: false, arrowEnd: true, start: { hidden: 0 }, end: { hidden: 0, head: 'arrow' } },
      // A riser shows through the floors that it passes.
      aloft: hasObjects ? (graph.placement.mode === 'floors' ? 'riser' : 'arch') : undefined,
    }) - 1;
  return graph.getAllFlowPaths().map((path, flow) => {
    const hopOf = (step: FlowStep, at: number): SceneHop[] => {
      const [{ from, to, note, isReply }, [source, target]] = [step, callOf(step).map(nodeIndex)];
      if (source < 0 || target < 0) return [];
      const own = graph.connections.get(step.connectionId ?? '');
      const id = own?.id ?? stepLineId(path, step);
      const connection = cached(indices, id, () => addArch(id, source, target));
      const line = lines[connection];
      if (!own) Object.assign(line, { color: theme.accent, owner: -1, stepOf: flow });
      const reversed =
        from === to ? Boolean(own && isReversed(own)) !== Boolean(isReply) : nodeIndex(from) !== line.source;
      const [label, written] = [labelOfStep(step, own), own?.metadata.number];
      return [
        {
          connection,
          reversed,
          number: at + 1,
          autonumber: traits.hasTimeline && typeof written === 'number' ? written : undefined,
          label: label === own?.label ? line.label : label,
          note,
          isReply,
        },
      ];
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
