import type { Graph } from './graph';

/** The package also hands out a graph's JSON and its markdown block, which are easily passed instead. */
export function checkGraph(graph: Graph): void {
  if (typeof graph?.getAllFlowPaths === 'function') return;
  throw new TypeError(
    "Expected a Graph: the result of generate, a processed diagram's graph, or Graph.fromJSON(data)",
  );
}
