// A view of one flow is drawn with its steps in place of its connections' labels. The graph keeps what its author wrote.
import { labelOf, type Run } from '../../grammar/runs';
import { Connection } from '../model/connection';
import { changeStepsOf } from '../model/diff/change-steps';
import { labelOfStep, stepsIn } from '../model/flow-steps';
import type { Graph } from '../model/graph';
import { traitsOf } from '../model/kinds';
import type { FlowPath, FlowStep, PlacedStepLine } from '../model/types';
import { cached } from '../text/memoize';

export interface NumberedStep {
  /** From 1. */
  number: number;
  label: Run[];
  isReply?: boolean;
}

/** A connection as it is measured and drawn. */
export type DrawnConnection = Connection & { steps?: NumberedStep[] };

/** The flow that the graph is a view of. A picture of two versions shows its changes instead. */
export const shownFlowOf = (graph: Graph): FlowPath | undefined =>
  graph.visual.flow === undefined || changeStepsOf(graph.metadata)
    ? undefined
    : graph.getFlowPathByName(graph.visual.flow);

/** Who asks, and who is asked. */
export const callOf = ({ from, to, isReply }: FlowStep): string[] => (isReply ? [to, from] : [from, to]);

/** Of the line for a step that has no connection. A reply has its request's. */
export const stepLineId = (path: FlowPath, step: FlowStep): string =>
  `${path.id}#${JSON.stringify(callOf(step))}`;

function stepLine(id: string, path: FlowPath, step: FlowStep, placed?: PlacedStepLine): Connection {
  const [from, to] = callOf(step);
  const line = new Connection(id, 'dataflow', { nodeId: from }, { nodeId: to });
  line.visual.lineStyle = 'dashed';
  line.addFlowPath(path.name);
  if (!placed) return line;
  const { points, labelPosition } = placed;
  line.updateAnchors(points[0], points[points.length - 1]);
  return Object.assign(line, { waypoints: points.slice(1, -1), labelPosition });
}

function runsOf(step: FlowStep, along: Connection | undefined, graph: Graph): Run[] {
  const text = labelOfStep(step, along) ?? '';
  const label = labelOf(text, along?.runs?.label);
  const runs = typeof label === 'string' ? [{ text }] : label;
  if (!traitsOf(graph).numbersLabels) return runs;
  return runs.map((run, at) => (at === 0 ? { ...run, text: run.text.replace(/^\d+: /, '') } : run));
}

/**
 * The graph to lay out and draw, which is only read. Each connection that the shown flow takes has its `steps`, and
 * after the graph's own connections come lines for the steps that have none. A sequence has its steps in order already.
 */
export function withSteps(graph: Graph): Graph {
  const path = shownFlowOf(graph);
  if (!path || traitsOf(graph).hasTimeline) return graph;
  const placed = new Map(graph.stepLines?.map((line) => [line.id, line]));
  const taken = new Map<string, Connection & { steps: NumberedStep[] }>();
  stepsIn(graph, path).forEach((step, at) => {
    if (!graph.nodes.has(step.from) || !graph.nodes.has(step.to)) return;
    const along = graph.connections.get(step.connectionId ?? '');
    const id = along?.id ?? stepLineId(path, step);
    const line = cached(taken, id, () =>
      Object.assign(Object.create(along ?? stepLine(id, path, step, placed.get(id))) as Connection, {
        steps: [],
      }),
    );
    line.steps.push({ number: at + 1, label: runsOf(step, along, graph), isReply: step.isReply });
  });
  const connections = new Map([...graph.connections, ...taken]);
  return Object.assign(Object.create(graph) as Graph, { connections });
}
