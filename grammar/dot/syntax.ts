// What one clause of DOT says.
import type { Word } from '../ast';
import type { Span } from '../diagnostic';

/** An id, with its quotes or its outer angle brackets taken off. */
export interface Value extends Word {
  isHtml?: boolean;
}

export type Attribute = [key: Word, value: Value];

export interface NodeId extends Word {
  /** `a:port`, `a:compass` or `a:port:compass`, without the node. */
  port?: string;
}

/** `subgraph name {` or `{`. */
export interface Opening {
  name?: Word;
  span: Span;
}

/** Nodes and edges. It goes on from a subgraph that it `closes`, and after one that it `opens`. */
export interface ChainClause {
  kind: 'chain';
  closes?: Span;
  /** The ends between those two. Each is a list, as in `a, b -> c`. */
  ends: NodeId[][];
  arrows: Word[];
  opens?: Opening;
  attributes: Attribute[];
}

export interface HeaderClause {
  kind: 'header';
  isStrict: boolean;
  isDirected: boolean;
  name?: Word;
  span: Span;
}

/** `node [shape=box]`, or `rankdir=LR`. */
export interface DefaultsClause {
  kind: 'defaults';
  target: 'graph' | 'node' | 'edge';
  attributes: Attribute[];
}

export type Clause = ChainClause | HeaderClause | DefaultsClause;
