// `show flow "Name" as sequence`: a message for each step, between the nodes that the steps pass.
import { blockOfType } from '../compiler/appearance';
import { UNTITLED } from '../compiler/assemble';
import { Connection } from '../model/connection';
import { labelOfStep, stepsIn, stopsOf } from '../model/flow-steps';
import { Graph } from '../model/graph';
import type { GuideHint } from '../model/hints';
import { relate } from '../model/kinship';
import { remapLegend } from '../model/legend';
import { copyNode, defaultScale, Node } from '../model/node';
import { copyData } from '../model/plain-data';
import type { Step } from '../model/timeline';
import type { FlowPath, FlowStep } from '../model/types';

/** A sequence has its own places and sizes, and writes its names on blocks. */
const PLACING = ['position', 'scale', 'model'];

function participantOf(node: Node): Node {
  const participant = copyNode(node);
  for (const key of PLACING) delete participant.metadata[key];
  participant.setScale(defaultScale(node.type));
  if (node.shape === undefined || node.isContainer) participant.shape = blockOfType(node.type);
  return participant;
}

function messageOf(step: FlowStep, at: number, along?: Connection): Connection {
  const [{ from, to, isReply }, text] = [step, labelOfStep(step, along)];
  const type = isReply ? 'controlflow' : 'dataflow';
  const message = new Connection(`step_${at}`, type, { nodeId: from }, { nodeId: to }, text);
  message.metadata.number = at + 1;
  return message;
}

function noteOf(text: string, at: number, nodes: Graph['nodes']): Node {
  let id = `note${at}`;
  while (nodes.has(id)) id += '_';
  return Object.assign(new Node(id, 'constant', text), { shape: 'note', metadata: { side: 'over' } });
}

export function asSequence(view: Graph, path: FlowPath): Graph {
  const graph = new Graph(
    view.id,
    view.name === UNTITLED ? path.name : view.name,
    view.description ?? (path.metadata?.description as string | undefined),
  );
  const written = stepsIn(view, path);
  for (const id of new Set(stopsOf(written))) graph.addNode(participantOf(view.getNode(id) as Node));
  const [timeline, guides]: [Step[], GuideHint[]] = [[], []];
  const steps = written.map((step, at) => {
    const message = messageOf(step, at, view.getConnection(step.connectionId ?? ''));
    graph.connections.set(message.id, message);
    relate(graph.getNode(step.from) as Node, graph.getNode(step.to) as Node);
    timeline.push({ kind: 'message', value: message.id });
    if (step.note !== undefined) {
      const note = noteOf(step.note, at, graph.nodes);
      graph.addNode(note);
      timeline.push({ kind: 'note', value: note.id });
      for (const target of new Set([step.from, step.to])) guides.push({ source: note.id, target });
    }
    return { ...step, connectionId: message.id };
  });
  graph.addFlowPath(copyData({ ...path, steps, connectionIds: [...graph.connections.keys()] }));
  graph.metadata = copyData({
    ...view.metadata,
    alignments: undefined,
    guides,
    diagramKind: 'sequence',
    timeline,
  });
  graph.notation = { kind: 'sequence', timeline };
  // Its messages are numbered already, and their types are ours.
  graph.visual = copyData({ ...view.visual, flow: undefined, dialect: 'mermaid' });
  for (const [name, graphic] of view.graphics) graph.graphics.set(name, graphic);
  if (view.iconSpans) graph.iconSpans = view.iconSpans;
  const messages = new Map(
    written.map(({ connectionId }, at) => [connectionId, steps[at].connectionId] as const).reverse(),
  );
  remapLegend(
    graph,
    (id) => graph.getNode(id)?.id,
    (id) => messages.get(id),
  );
  return graph;
}
