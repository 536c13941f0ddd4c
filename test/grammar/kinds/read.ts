import type { Graph } from '../../../src/index';
import { timelineOf } from '../../../src/model/timeline';
import { compile } from '../../support/compile';

/** A diagram of one kind, from its statements, in a form that is easy to compare. */
export const reader = (header: string) => (body: string) => {
  const graph = compile(`${header}\n${body}`);
  const connections = [...graph.connections.values()];
  return {
    graph,
    connections,
    node: (id: string) => graph.getNode(id)!,
    names: Object.fromEntries([...graph.nodes.values()].map(({ id, name }) => [id, name])),
    parents: Object.fromEntries(
      [...graph.nodes.values()].flatMap(({ id, parent }) => (parent ? [[id, parent]] : [])),
    ),
    links: connections.map(
      ({ source, target, label }) => `${source.nodeId}>${target.nodeId}${label ? `: ${label}` : ''}`,
    ),
    problems: graph.diagnostics.map(({ code, line, column }) => `${code}@${line}:${column}`),
  };
};

export const stepsOf = (graph: Graph) =>
  timelineOf(graph).map(({ kind, value }) => `${kind} ${value}`.trim());
