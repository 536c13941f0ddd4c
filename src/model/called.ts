// What a reader is told that a node is called. Some have no name, and some have an id that is ours and not the author's.
import { capitalized } from '../text/capitalized';
import { endsOf } from './connection';
import type { Graph } from './graph';
import { hasNotes, isNote, traitsOf } from './kinds';
import type { Node } from './node';

const isBlank = ({ name }: Node): boolean => name.trim() === '';

/** A state diagram's `[*]`. */
const terminalOf = (graph: Graph, node: Node): string | false =>
  !!traitsOf(graph).hasPseudostates && (node.shape === 'start' ? 'Start' : node.shape === 'stop' && 'End');

/** A note, a `[*]`, a region, a sequence's box, a lollipop, or a subgraph that has only a title or a node's id. */
export const hasMadeUpId = (graph: Graph, node: Node): boolean =>
  (hasNotes(graph) && isNote(node)) ||
  !!terminalOf(graph, node) ||
  (node.shape === 'text' && /^interface\d/.test(node.id)) ||
  (node.type === 'boundary' &&
    (isBlank(node) || !!traitsOf(graph).hasTimeline || /^subGraph\d|_subgraph_*$/.test(node.id)));

/** Gives a node's name; or, if it has none, what it is and where: "End of Paying", "Choice after Check". */
export function callerOf(graph: Graph): (node: Node) => string {
  let landmarks: Map<string, string> | undefined;
  const landmarkOf = (id: string): string => {
    if (!landmarks) {
      const found = (landmarks = new Map<string, string>());
      const add = (at: string | undefined, word: string, other: string): void => {
        const node = graph.nodes.get(other);
        if (at !== undefined && node && !isBlank(node) && !found.has(at))
          found.set(at, ` ${word} ${node.name}`);
      };
      for (const { id: member, parent } of graph.nodes.values()) add(parent, 'with', member);
      const ways = Array.from(graph.connections.values(), (connection) => endsOf(connection));
      for (const [from, to] of ways) add(to, 'after', from);
      for (const [from, to] of ways) add(from, 'before', to);
    }
    return landmarks.get(id) ?? '';
  };
  // It goes up through nameless containers only, and nesting has a limit.
  const called = (node: Node): string => {
    if (!isBlank(node)) return node.name;
    const { id, type, metadata } = node;
    const [parent, terminal] = [graph.nodes.get(node.parent ?? ''), terminalOf(graph, node)];
    const region = traitsOf(graph).hasPseudostates && type === 'boundary' && /_region(\d+)[_\d]*$/.exec(id);
    const part = terminal || (region && `Region ${region[1]}`);
    if (part) return parent ? `${part} of ${called(parent)}` : part;
    if (type === 'junction')
      return (
        capitalized(typeof metadata.pseudostate === 'string' ? metadata.pseudostate : type) + landmarkOf(id)
      );
    if (type === 'boundary' || node.isContainer) return `Group${landmarkOf(id)}`;
    return hasMadeUpId(graph, node) ? (isNote(node) ? 'Note' : 'Interface') : node.name || id;
  };
  return called;
}
