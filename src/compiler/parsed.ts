import type {
  Align,
  Arrow,
  Diagram,
  Drawn,
  NodeDeclaration,
  NodeReference,
  Rule,
  Style,
  ThemeWords,
  ViewStatement,
} from '../../grammar/ast';
import type { Diagnostic, Note, Span } from '../../grammar/diagnostic';
import type { ConnectionType, GeometryType, NodeType } from '../../grammar/vocabulary';
import type { FlowStep, Metadata } from '../model/types';

export interface ParsedNode extends Drawn {
  id: string;
  type: NodeType;
  name: string;
  geometry: GeometryType;
  description?: string;
  properties?: Metadata;
  /** The id or name of the node that holds it. */
  container?: string;
  /** The author's own word for its type. */
  typeWord?: string;
  /** No connection puts it in a container. */
  standsFree?: boolean;
  /** @internal */
  syntax?: NodeDeclaration;
}

export interface ParsedEnd {
  nodeId: string;
  faceId?: string;
}

/** @internal An arrow and its two ends, as written. */
export interface LinkSyntax {
  source: NodeReference;
  arrow: Arrow;
  target: NodeReference;
}

export interface ParsedConnection {
  id: string;
  type: ConnectionType;
  source: ParsedEnd;
  target: ParsedEnd;
  label?: string;
  runs?: Arrow['runs'];
  arrowStart?: boolean;
  arrowEnd?: boolean;
  properties?: Metadata;
  /** Undefined when it belongs to none. */
  flowPaths?: string[];
  /** @internal */
  syntax?: LinkSyntax;
}

export interface ParsedFlowPath {
  id: string;
  name: string;
  nodeSequence: string[];
  connectionIds?: string[];
  steps?: FlowStep[];
  metadata?: Metadata;
}

/** @internal What the text says beyond its nodes, connections and flow paths. */
export interface Directives {
  /** Only in Merfolk may connections put nodes inside others. */
  dialect: Diagram['dialect'];
  styles: Style[];
  aligns: Align[];
  guides: LinkSyntax[];
  rules: Rule[];
  view: ViewStatement[];
  hasImports?: boolean;
  /** Those of scenarios, and of flow paths that list their connections, which no connection need mention. */
  stops: NodeReference[];
  notes: Note[];
  theme?: ThemeWords;
  /** Of a sequence's styled guards, by their text. */
  guardSpans?: Map<string, Span>;
}

/** A diagram as written: names are not yet resolved, and nothing is nested or placed. */
export interface ParsedGraph {
  title?: string;
  description?: string;
  nodes: ParsedNode[];
  connections: ParsedConnection[];
  flowPaths: ParsedFlowPath[];
  metadata: Metadata;
  diagnostics?: Diagnostic[];
  /** @internal */
  directives?: Directives;
}
