import type { ObjectName } from './objects';
import type { Diagnostic, Note, Span } from './diagnostic';
import type { Label } from './labels/label';
import type { RunsByField } from './runs';
import type { BlockShape, ConnectionType, FlowDirection, GeometryType, NodeType } from './vocabulary';

/** A piece of text with quotes and escapes taken off, and where it stood. */
export interface Word {
  text: string;
  span: Span;
}

export type PropertyValue = string | number | boolean | PropertyValue[];

export interface Property {
  key: string;
  value: PropertyValue;
  /** In Merfolk, if it has markup: the value, or each item of its list, for where the key makes it a label. */
  labels?: Label[];
  span: Span;
}

/** How Mermaid would draw a node. None of it goes into `metadata`. */
export interface Drawn {
  /** The block that it is drawn as. A container with one is a plate. */
  shape?: BlockShape;
  /** Compartments of lines under the name, such as a class's fields and its methods. */
  rows?: string[][];
  /** Which way its members run, if not as the container around it says. */
  direction?: FlowDirection;
  paint?: Paint;
  runs?: RunsByField;
  /** What its type word or icon says that it is, where no property keeps that word. */
  object?: ObjectName;
}

/** The author's CSS colours for a block's face, sides and text. */
export interface Paint {
  fill?: string;
  /** The colour of a block's sides. */
  stroke?: string;
  /** Used only if it can be read on the face. */
  text?: string;
  dashed?: boolean;
  /** The node's opacity is its `fill-opacity`, which leaves the sides and the text alone. */
  isFillOnly?: boolean;
}

export interface NodeDeclaration extends Drawn {
  kind: 'node';
  id: string;
  name: string;
  type: NodeType;
  geometry: GeometryType;
  /** A word before the name that is not one of the types. */
  typeWord?: string;
  properties: Property[];
  /** The id or name of the node that holds it. */
  container?: Word;
  /** `in <>`: no connection puts it inside another node. */
  standsFree?: boolean;
  /** A reader made it up, and it is the same node in each file that has it. */
  isCommon?: boolean;
  span: Span;
}

export interface NodeReference {
  id: string;
  face?: Word;
  span: Span;
}

export interface Arrow {
  /** A guide steers the layout and is no connection. */
  type: ConnectionType | 'guide';
  headAtStart: boolean;
  headAtEnd: boolean;
  label?: string;
  runs?: RunsByField;
  /** `color`, `opacity`, `lineStyle` and `length` (the levels it spans) act; all go into `metadata`. */
  properties?: Property[];
  /** More of them for single pairs of the product, by `source * targets + target`. */
  pairProperties?: Map<number, Property[]>;
  span: Span;
}

/** `arrows[i]` joins every node of `groups[i]` to every node of `groups[i + 1]`. */
export interface Chain {
  kind: 'chain';
  groups: NodeReference[][];
  arrows: Arrow[];
  tags: Word[];
  span: Span;
}

export interface FlowPathDeclaration {
  kind: 'flowpath';
  name: Word;
  stops: NodeReference[];
  /** One for each hop, used where the hop has to create its connection. */
  arrows: Arrow[];
  description?: string;
  /** `{connections: [2, 0]}`: the numbers of its connections. Then its hops neither find nor create any. */
  listed?: Property;
  span: Span;
}

/** `title` and `description` name and describe the graph; any other key is metadata, or a step of a sequence. */
export interface Header {
  kind: 'header';
  key: string;
  value: string;
  /** In Merfolk, if it has markup: the value, for where the key makes it a guard. */
  label?: Label;
  runs?: RunsByField;
  span: Span;
}

/** Picks nodes. Its word is the id or type, the tag, the property's value or the flow path's name. */
export type Selector = Word &
  (
    | { kind: 'name' }
    | { kind: 'tag' }
    | { kind: 'property'; key: Word }
    | { kind: 'flow'; keyword: Word }
    /** Here the word is all of it. */
    | { kind: 'around' | 'upstream' | 'downstream'; keyword: Word; of: Selector; steps?: Word }
  );

/** Properties for nodes (`style`), or for connection types (`relstyle`). */
export interface Style {
  kind: 'style' | 'relstyle';
  targets: Selector[];
  properties: Property[];
  span: Span;
}

export interface Align {
  kind: 'align';
  mode: 'row' | 'column';
  nodes: Word[];
  span: Span;
  /** It stands behind Mermaid's `%%`, where it may be an ordinary comment. */
  mayBeRemark?: boolean;
}

export interface Import {
  kind: 'import';
  /** A file, with `#Title` for one of its fences. */
  path: Word;
  span: Span;
}

export interface Selection {
  kind: 'show' | 'hide' | 'close';
  selectors: Selector[];
  /** `show flow "Name" as sequence` */
  isSequence?: boolean;
  /** Behind `%%`, where plain words such as `close connection` may be a remark. */
  mayBeRemark?: boolean;
  span: Span;
}

export interface ColorBy {
  kind: 'color';
  key: Word;
  mayBeRemark?: boolean;
  span: Span;
}

/** What a diagram says of its own picture. An import does not pass it on. */
export type ViewStatement = Selection | ColorBy;

export interface ScenarioStep {
  /** Who sends it: of a reply, the node on the right. */
  from: NodeReference;
  to: NodeReference;
  isReply: boolean;
  label?: string;
  note?: string;
  span: Span;
}

/** A flow path that is a block of steps. */
export interface Scenario {
  kind: 'scenario';
  name: Word;
  steps: ScenarioStep[];
  description?: string;
  span: Span;
}

export interface Rule {
  kind: 'forbid';
  form: 'link' | 'path' | 'cycles';
  /** Of `cycles`, the nodes after `in`, if any. */
  from: Selector[];
  to: Selector[];
  unless: Selector[];
  reason?: string;
  span: Span;
}

/** A node declared inside a connection is a statement of its own, just before that one. */
export type Statement =
  | NodeDeclaration
  | Chain
  | FlowPathDeclaration
  | Scenario
  | Header
  | Style
  | Align
  | Import
  | ViewStatement
  | Rule;

/** What Mermaid's config says of colours. Of the words for one use, the first that is a colour counts. */
export interface ThemeWords {
  name?: Word;
  isDark: boolean;
  colors: Partial<
    Record<
      'background' | 'text' | 'line' | `${'node' | 'container' | 'note'}.${'fill' | 'stroke' | 'text'}`,
      Word[]
    >
  >;
}

export interface Diagram {
  /** In Mermaid only an explicit container nests a node. */
  dialect: 'merfolk' | 'mermaid';
  statements: Statement[];
  /** In Mermaid, where a node is named by a line that leaves no statement, such as a style or a note. */
  references?: Word[];
  theme?: ThemeWords;
  diagnostics: Diagnostic[];
  notes?: Note[];
}
