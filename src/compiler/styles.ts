import type { Style, Word } from '../../grammar/ast';
import { quote, type Diagnostics, type Span } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import { ConnectionType, NodeType, typeOfWord } from '../../grammar/vocabulary';
import type { Node } from '../model/node';
import { setOwn } from '../model/plain-data';
import type { Metadata } from '../model/types';
import { recordOf } from './connection-list';
import { CONNECTION_RULES, NODE_RULES, soundProperties } from './properties';

function addTo(styles: Map<string, Metadata>, target: string, properties: Metadata): void {
  const merged = styles.get(target) ?? {};
  for (const [key, value] of Object.entries(properties)) setOwn(merged, key, value);
  styles.set(target, merged);
}

const ownWord = ({ metadata }: Node): string =>
  typeof metadata.typeWord === 'string' ? metadata.typeWord.toLowerCase() : '';

/** The `style` and `relstyle` directives, sorted by what they apply to. */
export class Styles {
  /** Where a style names each model. */
  readonly modelSpans = new Map<unknown, Span>();
  /** Where a style names each icon. */
  readonly iconSpans = new Map<unknown, Span>();
  private readonly byId = new Map<string, Metadata>();
  private readonly byTypeWord = new Map<string, Metadata>();
  private readonly byConnectionType = new Map<string, Metadata>();

  constructor(styles: readonly Style[], nodes: ReadonlyMap<string, Node>, diagnostics: Diagnostics) {
    const ownWords = new Set(styles.length === 0 ? [] : Array.from(nodes.values(), ownWord));
    for (const { kind, targets, properties: written } of styles) {
      const rules = kind === 'style' ? NODE_RULES : CONNECTION_RULES;
      const properties = soundProperties(recordOf(written) ?? {}, rules, written, diagnostics);
      for (const { key, value, span } of written) if (key === 'model') this.modelSpans.set(value, span);
      for (const { key, value, span } of written) if (key === 'icon') this.iconSpans.set(value, span);
      for (const target of targets) {
        const word = typeOfWord(target.text) ?? target.text.toLowerCase();
        if (kind === 'relstyle') this.addForConnections(target, properties, diagnostics);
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

  /** Its id's properties over its type's. */
  forNode(node: Node): Metadata | undefined {
    if (this.byId.size + this.byTypeWord.size === 0) return undefined;
    return {
      ...this.byTypeWord.get(node.type),
      ...this.byTypeWord.get(ownWord(node)),
      ...this.byId.get(node.id),
    };
  }

  forConnection(type: ConnectionType): Metadata | undefined {
    return this.byConnectionType.get(type);
  }

  private addForConnections(target: Word, properties: Metadata, diagnostics: Diagnostics): void {
    const types: string[] = Object.values(ConnectionType);
    const type = target.text.toLowerCase().replace(/[-_]/g, '');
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
