import type { Selector, Style, Word } from '../../grammar/ast';
import { quote, type Diagnostics, type Span } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import { ConnectionType, NodeType, typeOfWord } from '../../grammar/vocabulary';
import { addLegendRow } from '../model/legend';
import type { Node } from '../model/node';
import { ownTypeWord, type Selecting } from '../model/queries/select';
import type { Metadata } from '../model/types';
import { recordOf } from './connection-list';
import { CONNECTION_RULES, layered, NODE_RULES, soundProperties } from './properties';

function addTo(styles: Map<string, Metadata>, target: string, properties: Metadata): void {
  styles.set(target, layered(styles.get(target), properties));
}

/** `style around A {…}` needs no commas, so with a node of that id it names two nodes. */
function meant(selector: Selector, nodes: ReadonlyMap<string, Node>): Selector[] {
  if (!('keyword' in selector) || !nodes.has(selector.keyword.text)) return [selector];
  const name = ({ text, span }: Word): Selector => ({ kind: 'name', text, span });
  if (!('of' in selector)) return [name(selector.keyword), name(selector)];
  const { keyword, of, steps } = selector;
  return of.kind === 'name' ? [keyword, of, ...(steps ? [steps] : [])].map(name) : [selector];
}

const connectionTypeOf = ({ text }: Word): string => text.toLowerCase().replace(/[-_]/g, '');

/** The `style` and `relstyle` directives, sorted by what they apply to. */
export class Styles {
  /** Where a style names each model. */
  readonly modelSpans = new Map<unknown, Span>();
  /** Where a style names each icon. */
  readonly iconSpans = new Map<unknown, Span>();
  private readonly byId = new Map<string, Metadata>();
  private readonly byTypeWord = new Map<string, Metadata>();
  private readonly bySelector = new Map<string, Metadata>();
  private readonly byConnectionType = new Map<string, Metadata>();
  /** Those that need the graph's nesting, connections or properties to tell their nodes. */
  private readonly selecting: { selector: Selector; properties: Metadata }[] = [];
  private readonly legends: { kind: Style['kind']; targets: Selector[]; label: string }[] = [];

  constructor(styles: readonly Style[], nodes: ReadonlyMap<string, Node>, diagnostics: Diagnostics) {
    const ownWords = new Set(styles.length === 0 ? [] : Array.from(nodes.values(), ownTypeWord));
    for (const { kind, properties: written, ...style } of styles) {
      const targets = style.targets.flatMap((target) => meant(target, nodes));
      const rules = kind === 'style' ? NODE_RULES : CONNECTION_RULES;
      const properties = soundProperties(recordOf(written) ?? {}, rules, written, diagnostics);
      for (const { key, value, span } of written) if (key === 'model') this.modelSpans.set(value, span);
      for (const { key, value, span } of written) if (key === 'icon') this.iconSpans.set(value, span);
      const { legend } = properties;
      if (typeof legend === 'string' && legend !== '') this.legends.push({ kind, targets, label: legend });
      for (const target of targets) {
        const word = typeOfWord(target.text) ?? target.text.toLowerCase();
        if (kind === 'relstyle') this.addForConnections(target, properties, diagnostics);
        else if (target.kind !== 'name') this.selecting.push({ selector: target, properties });
        // An id such as `db` or `api` means that node, not every node of the type.
        else if (nodes.has(target.text)) addTo(this.byId, target.text, properties);
        else if (typeOfWord(word) ?? (word && ownWords.has(word))) addTo(this.byTypeWord, word, properties);
        else {
          const hint = (): string | undefined =>
            didYouMean(target.text, nodes.keys()) ?? didYouMean(target.text, Object.values(NodeType));
          diagnostics.report(
            'undeclared-node',
            target.span,
            `There is no node or type ${quote(target.text)} to style`,
            hint,
          );
        }
      }
    }
  }

  /** Its id's properties over any other selector's, and those over its type's. */
  forNode(node: Node): Metadata | undefined {
    const { byId, bySelector, byTypeWord } = this;
    if (byTypeWord.size === 0 && !byId.has(node.id) && !bySelector.has(node.id)) return undefined;
    return layered(
      byTypeWord.get(node.type),
      byTypeWord.get(ownTypeWord(node)),
      bySelector.get(node.id),
      byId.get(node.id),
    );
  }

  /** In turn, so that each selector sees what those before it have set. `dress` applies a node's styles again. */
  applySelectors(selecting: Selecting, dress: (node: Node) => void, diagnostics: Diagnostics): void {
    const { graph } = selecting;
    for (const { selector, properties } of this.selecting) {
      const ids = selecting.matches(selector);
      for (const id of ids) {
        addTo(this.bySelector, id, properties);
        dress(graph.nodes.get(id) as Node);
      }
      if (ids.length > 0) continue;
      const { message, hint } = selecting.whyNone(selector);
      diagnostics.report('no-match', selector.span, message, hint);
    }
  }

  addLegendRows(selecting: Selecting): void {
    const { graph } = selecting;
    // In a style, `Cache` has always meant every store.
    const styled = (target: Selector): string[] => {
      if (target.kind !== 'name' || graph.nodes.has(target.text)) return selecting.matches(target);
      const word = typeOfWord(target.text) ?? target.text.toLowerCase();
      return [...graph.nodes.values()]
        .filter((node) => [node.type, ownTypeWord(node)].includes(word))
        .map(({ id }) => id);
    };
    for (const { kind, targets, label } of this.legends) {
      const idsOf = (target: Selector): string[] =>
        kind === 'style'
          ? styled(target)
          : graph.getConnectionsByType(connectionTypeOf(target)).map(({ id }) => id);
      const ids = [...new Set(targets.flatMap(idsOf))];
      if (ids.length > 0) addLegendRow(graph, { label, [kind === 'style' ? 'nodes' : 'connections']: ids });
    }
  }

  forConnection(type: ConnectionType): Metadata | undefined {
    return this.byConnectionType.get(type);
  }

  private addForConnections(target: Word, properties: Metadata, diagnostics: Diagnostics): void {
    const types: string[] = Object.values(ConnectionType);
    const type = connectionTypeOf(target);
    if (types.includes(type)) return addTo(this.byConnectionType, type, properties);
    const message = `${quote(target.text)} is not a type of connection`;
    diagnostics.report(
      'bad-property',
      target.span,
      message,
      didYouMean(type, types) ?? `Use one of ${types.join(', ')}`,
    );
  }
}
