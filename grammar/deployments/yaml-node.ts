import type { Word } from '../ast';
import type { Span } from '../diagnostic';

export interface YamlEntry {
  key: Word;
  value: YamlNode;
}

type Content = string | readonly YamlNode[] | ReadonlyMap<string, YamlEntry> | undefined;

/** A YAML value with its place. Every scalar but null is text. Aliases share their nodes, so nothing changes one. */
export class YamlNode {
  readonly content: Content;
  readonly span: Span;
  /** Such as `!reset`. */
  readonly tag?: string;

  constructor(content: Content, span: Span, tag?: string) {
    this.content = content;
    this.span = span;
    this.tag = tag;
  }

  get kind(): 'text' | 'list' | 'map' | 'null' {
    const { content } = this;
    if (typeof content === 'string') return 'text';
    return content === undefined ? 'null' : content instanceof Map ? 'map' : 'list';
  }

  get text(): string | undefined {
    return typeof this.content === 'string' ? this.content : undefined;
  }

  get word(): Word | undefined {
    return typeof this.content === 'string' ? { text: this.content, span: this.span } : undefined;
  }

  /** None, unless it is a list. */
  get items(): readonly YamlNode[] {
    return this.kind === 'list' ? (this.content as YamlNode[]) : [];
  }

  /** None, unless it is a map. */
  get entries(): YamlEntry[] {
    return [...(this.map?.values() ?? [])];
  }

  /** The texts of a list, or the one text that stands in place of a list. */
  get words(): Word[] {
    return (this.kind === 'list' ? this.items : [this]).flatMap(({ word }) => word ?? []);
  }

  get(key: string, ...deeper: string[]): YamlNode | undefined {
    return deeper.reduce((node, next) => node?.get(next), this.map?.get(key)?.value);
  }

  private get map(): ReadonlyMap<string, YamlEntry> | undefined {
    return this.content instanceof Map ? (this.content as Map<string, YamlEntry>) : undefined;
  }
}
