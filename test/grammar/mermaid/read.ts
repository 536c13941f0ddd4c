import { AST3DGenerator, type PartialConfig } from '../../../src/index';

export const compile = (text: string, config: PartialConfig = {}) =>
  new AST3DGenerator({ layout: { algorithm: 'none' }, ...config }).generate(text);

/** A flowchart from its statements, in forms that are short to compare. */
export function read(statements: string) {
  const graph = compile(`flowchart TD\n${statements}`);
  const [nodes, connections] = [[...graph.nodes.values()], [...graph.connections.values()]];
  return {
    graph,
    nodes,
    connections,
    ids: nodes.map(({ id }) => id),
    links: connections.map(({ source, target }) => `${source.nodeId}>${target.nodeId}`),
    parents: Object.fromEntries(
      nodes.flatMap(({ id, parent }) => (parent === undefined ? [] : [[id, parent]])),
    ),
    problems: graph.diagnostics.map(({ code, line, column }) => `${code}@${line}:${column}`),
  };
}
