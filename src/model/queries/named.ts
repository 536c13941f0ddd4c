// The nodes that a query's argument stands for: an id, or else selectors.
import type { Selector } from '../../../grammar/ast';
import { readSelectors } from '../../../grammar/selectors';
import type { Graph } from '../graph';
import { Selecting } from './select';
import { needNodes } from './steps';

export interface MemberOptions {
  /** A container stands for all that it holds, too. */
  members?: boolean;
}

const selectorsIn = (text: string): Selector[] =>
  (typeof text === 'string' && readSelectors(text.normalize())) || [];

/** In the graph's order. None for a text that is no id and no selector. */
export function nodesCalled(graph: Graph, text: string): string[] {
  return graph.nodes.has(text) || selectorsIn(text).length > 0 ? graph.select(text) : [];
}

/** Why one of the selectors in a text matches nothing. A lone word is left to the caller, as it is most likely an id. */
export function whyUnmatched(graph: Graph, text: string): string | undefined {
  const [selecting, selectors] = [new Selecting(graph), selectorsIn(text)];
  const idle = selectors.find((each) => selecting.matches(each).length === 0);
  if (!idle || (selectors.length === 1 && idle.kind === 'name')) return undefined;
  const { message, hint } = selecting.whyNone(idle);
  return `${message}. ${hint() ?? ''}`.trim();
}

/** What the texts stand for together. Throws if one of them, or one selector in it, matches nothing. */
export function needed(graph: Graph, texts: readonly string[], { members }: MemberOptions = {}): Set<string> {
  const ids = texts.flatMap((text) => {
    if (graph.nodes.has(text)) return text;
    const fault = whyUnmatched(graph, text);
    if (fault) throw new Error(fault);
    const found = nodesCalled(graph, text);
    if (found.length === 0) needNodes(graph, [text]);
    return found;
  });
  return members ? new Selecting(graph).withMembers(ids) : new Set(ids);
}
