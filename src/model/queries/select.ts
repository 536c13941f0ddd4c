// What selectors stand for in a graph: for views, styles, rules and queries alike.
import type { Selector } from '../../../grammar/ast';
import { quote } from '../../../grammar/diagnostic';
import { didYouMean, thereAre } from '../../../grammar/nearest';
import { objectOfWord } from '../../../grammar/objects';
import { readSelectors, SELECTOR_FORMS, showSelector } from '../../../grammar/selectors';
import { NodeType, typeOfWord } from '../../../grammar/vocabulary';
import { cached, once } from '../../text/memoize';
import type { Graph } from '../graph';
import { groupBy } from '../group-by';
import { pushTo } from '../id-list';
import type { Node } from '../node';
import { walk } from './reach';
import { stepsOf, type Heading, type Steps } from './steps';

/** A property as a list of words: each item of a list counts. */
export const valuesOf = ({ metadata }: Node, key: string): string[] =>
  Object.hasOwn(metadata, key) ? [metadata[key]].flat().map(String) : [];

export const ownTypeWord = ({ metadata }: Node): string =>
  typeof metadata.typeWord === 'string' ? metadata.typeWord.toLowerCase() : '';

/** Its type, its own word and what it looks like: `Postgres` is a database, and that is a store. A plain store counts as a database. */
function wordsFor(node: Node): Set<string> {
  const own = ownTypeWord(node);
  const plain = node.type === 'store' ? 'database' : undefined;
  const object = objectOfWord(node.metadata.shape) ?? node.object ?? objectOfWord(own) ?? plain;
  const isStore = object === 'database' || object === 'cache';
  return new Set([node.type, own, object, isStore && 'store'].flatMap((word) => word || []));
}

/** `Cache` is a word for the type store, but selects only caches. */
function usualWord(word: string): string {
  const type = typeOfWord(word);
  return (type && (objectOfWord(word) ?? type)) ?? word.toLowerCase();
}

/** Why a selector matches nothing. */
export interface Mismatch {
  message: string;
  hint: () => string | undefined;
}

/** Tags, values and flow paths are few, so where none is near they can be listed. */
const nearestOf = (text: string, known: readonly string[]): string | undefined =>
  known.length === 0 ? undefined : (didYouMean(text, known) ?? thereAre(known));

/** It remembers the graph's nesting and connections, so a graph that changes those needs a new one. */
export class Selecting {
  readonly graph: Graph;
  private readonly members = once(() => groupBy(this.graph.nodes.values(), ({ parent }) => parent));
  private readonly byWord = once(() => {
    const ids = new Map<string, string[]>();
    for (const node of this.graph.nodes.values())
      for (const word of wordsFor(node)) pushTo(ids, word, node.id);
    return ids;
  });
  private readonly steps = new Map<Heading, Steps>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The ids that it matches. A container comes without its members. */
  matches(selector: Selector): string[] {
    const { text } = selector;
    if (selector.kind === 'tag')
      return this.where((node) => valuesOf(node, 'tags').some((tag) => tag === text || tag === `#${text}`));
    if (selector.kind === 'property')
      return this.where((node) => valuesOf(node, selector.key.text).includes(text));
    if (selector.kind === 'flow') return [...new Set(this.graph.getFlowPathByName(text)?.nodeSequence)];
    if (selector.kind === 'name') {
      // An id such as `db` or `api` means that node, not every node of the type.
      if (this.graph.nodes.has(text)) return [text];
      return this.byWord().get(usualWord(text)) ?? [];
    }
    const { kind, of, steps } = selector;
    const starts = [...this.withMembers(this.matches(of))];
    const depth = steps ? Number(steps.text) : kind === 'around' ? 1 : Infinity;
    const headings: Heading[] = kind === 'around' ? ['upstream', 'downstream'] : [kind];
    const reached = headings.flatMap((heading) => {
      const onward = cached(this.steps, heading, () => stepsOf(this.graph, heading));
      return [...walk(onward, starts, depth).keys()];
    });
    return [...new Set(reached)];
  }

  /** These nodes, and all that they hold. */
  withMembers(ids: Iterable<string>): Set<string> {
    const found = new Set(ids);
    for (const id of found) for (const member of this.members().get(id) ?? []) found.add(member.id);
    return found;
  }

  /** All the ids, each container before its members. */
  outermostFirst(): Set<string> {
    return this.withMembers(
      this.members()
        .get(undefined)
        ?.map(({ id }) => id) ?? [],
    );
  }

  /** For a selector that matches nothing. */
  whyNone(selector: Selector): Mismatch {
    if ('of' in selector) return this.whyNone(selector.of);
    const { kind, text } = selector;
    const { nodes } = this.graph;
    const values = (key: string): Set<string> =>
      new Set([...nodes.values()].flatMap((node) => valuesOf(node, key)));
    if (kind === 'flow') {
      const names = this.graph.getAllFlowPaths().map(({ name }) => name);
      return { message: `There is no flow path ${quote(text)}`, hint: () => nearestOf(text, names) };
    }
    if (kind === 'name') {
      const hint = (): string | undefined =>
        (values('tags').has(text) ? `For the tag, write #${text}` : undefined) ??
        this.where(({ name }) => name === text)
          .map((id) => `The node of that name has the id ${quote(id)}`)
          .at(0) ??
        didYouMean(text, nodes.keys()) ??
        (typeOfWord(text) ? undefined : didYouMean(text, Object.values(NodeType)));
      return { message: `There is no node with the id or type ${quote(text)}`, hint };
    }
    const key = selector.kind === 'property' ? selector.key.text : 'tags';
    const hint = (): string | undefined => nearestOf(text, [...values(key)]) ?? this.nearestKey(key);
    return { message: `No node has ${kind === 'tag' ? 'the tag ' : ''}${showSelector(selector)}`, hint };
  }

  /** For a property that no node has. */
  nearestKey(key: string): string | undefined {
    const keys = new Set([...this.graph.nodes.values()].flatMap(({ metadata }) => Object.keys(metadata)));
    return keys.has(key) ? undefined : didYouMean(key, keys);
  }

  private where(test: (node: Node) => boolean): string[] {
    const ids: string[] = [];
    for (const node of this.graph.nodes.values()) if (test(node)) ids.push(node.id);
    return ids;
  }
}

/** The ids that the selectors in a text match, in the graph's order. An id needs no quotes here. */
export function selectNodes(graph: Graph, text: string): string[] {
  if (graph.nodes.has(text)) return [text];
  const selectors = readSelectors(text.normalize());
  if (!selectors) throw new Error(`${quote(text)} is no selector. ${SELECTOR_FORMS}`);
  const selecting = new Selecting(graph);
  const found = new Set(selectors.flatMap((selector) => selecting.matches(selector)));
  return [...graph.nodes.keys()].filter((id) => found.has(id));
}
