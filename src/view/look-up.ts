import { quote } from '../../grammar/diagnostic';
import { MOST_SUGGESTED, nearest, thereAre } from '../../grammar/nearest';
import type { Graph } from '../model/graph';

/** What a user's word may stand for. */
export interface Subject {
  noun: 'node' | 'flow path';
  /** The id of the node, or the name of the flow path. */
  find: (graph: Graph, word: string) => string | undefined;
  names: (graph: Graph) => string[];
}

/** By its id, or else by a display name that only it has. */
export const NODE: Subject = {
  noun: 'node',
  find(graph, word) {
    const exact = graph.getNode(word) ?? graph.getNode(word.normalize());
    if (exact) return exact.id;
    const named = [...graph.nodes.values()].filter(
      ({ name }) => name.replaceAll('\n', ' ') === word.normalize(),
    );
    return named.length === 1 ? named[0].id : undefined;
  },
  names: (graph) => [...graph.nodes.keys()],
};

export const FLOW_PATH: Subject = {
  noun: 'flow path',
  find: (graph, word) => (graph.getFlowPathByName(word) ?? graph.getFlowPathByName(word.normalize()))?.name,
  names: (graph) => graph.getAllFlowPaths().map(({ name }) => name),
};

/** Names the likeliest slips, then what holds the word in its id or name, or else the first few that there are. */
export function notFound({ noun, names }: Subject, word: string, graphs: readonly Graph[]): string {
  const known = [...new Set(graphs.flatMap(names))];
  const holdsWord = (text?: string): boolean => !!text?.toLowerCase().includes(word.toLowerCase());
  const named = graphs.flatMap((graph) =>
    names(graph).filter((id) => holdsWord(id) || holdsWord(graph.getNode(id)?.name)),
  );
  const likely = [...new Set(nearest(word, known, MOST_SUGGESTED).concat(named))];
  const list = likely.slice(0, MOST_SUGGESTED).map(quote).join(', ');
  return `There is no ${noun} ${quote(word)}. ${likely.length > 0 ? `Did you mean ${list}?` : thereAre(known)}`;
}
