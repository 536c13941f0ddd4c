export const NodeType = {
  FUNCTION: 'function',
  COMPONENT: 'component',
  STORE: 'store',
  SERVICE: 'service',
  LIBRARY: 'library',
  HOOK: 'hook',
  MODULE: 'module',
  CLASS: 'class',
  INTERFACE: 'interface',
  VARIABLE: 'variable',
  CONSTANT: 'constant',
  DATAPATH: 'datapath',
  PERSON: 'person',
  BOUNDARY: 'boundary',
  JUNCTION: 'junction',
} as const;
export type NodeType = (typeof NodeType)[keyof typeof NodeType];

export const GeometryType = {
  CUBE: 'cube',
  TETRAHEDRON: 'tetrahedron',
  DODECAHEDRON: 'dodecahedron',
  SPHERE: 'sphere',
} as const;
export type GeometryType = (typeof GeometryType)[keyof typeof GeometryType];

export const ConnectionType = {
  DATA_FLOW: 'dataflow',
  CONTROL_FLOW: 'controlflow',
  INHERITANCE: 'inheritance',
  COMPOSITION: 'composition',
  DEPENDENCY: 'dependency',
  ASSOCIATION: 'association',
} as const;
export type ConnectionType = (typeof ConnectionType)[keyof typeof ConnectionType];

export const LINE_STYLES = ['solid', 'dashed', 'dotted', 'thick'] as const;
export type LineStyle = (typeof LINE_STYLES)[number];

/** The flat shapes that a node can be drawn as. */
export const BLOCK_SHAPES = [
  'box',
  'text',
  'rounded',
  'stadium',
  'circle',
  'double-circle',
  'ellipse',
  'diamond',
  'pentagon',
  'hexagon',
  'heptagon',
  'octagon',
  'double-octagon',
  'triple-octagon',
  'subroutine',
  'lined-box',
  'divided-box',
  'window-pane',
  'stacked-box',
  'tagged-box',
  'cylinder',
  'lined-cylinder',
  'horizontal-cylinder',
  'stored-data',
  'document',
  'lined-document',
  'stacked-document',
  'tagged-document',
  'tape',
  'lean-right',
  'lean-left',
  'trapezoid',
  'inverted-trapezoid',
  'triangle',
  'inverted-triangle',
  'odd',
  'card',
  'loop-limit',
  'manual-input',
  'folder',
  'note',
  'delay',
  'display',
  'cloud',
  'bang',
  'person',
  'start',
  'stop',
  'summary',
  'bar',
  'hourglass',
  'bolt',
] as const;
export type BlockShape = (typeof BLOCK_SHAPES)[number];

/** Which way a hierarchy runs: top to bottom, bottom to top, left to right or right to left. */
export type FlowDirection = 'TB' | 'BT' | 'LR' | 'RL';

/** The kinds of Mermaid diagram that are read besides flowcharts. */
export const MERMAID_KINDS = ['sequence', 'class', 'state', 'er', 'c4', 'architecture'] as const;
/** As `metadata.diagramKind` names them. */
export const DIAGRAM_KINDS = [...MERMAID_KINDS, 'dot'] as const;
export type DiagramKind = (typeof DIAGRAM_KINDS)[number];

/** What `sourceHead` and `targetHead` may put at a connection's end. */
export const END_HEADS = [
  ...(['none', 'arrow', 'open', 'circle', 'cross', 'triangle', 'diamond', 'hollow-diamond'] as const),
  ...(['upper-half', 'lower-half', 'upper-barb', 'lower-barb'] as const),
  ...(['one', 'zero-or-one', 'one-or-more', 'zero-or-more'] as const),
  ...(['many', 'bar', 'ring'] as const),
] as const;
export type Head = (typeof END_HEADS)[number];

/** The parts of a sequence that stand in a frame, up to an `end`. */
export const FRAGMENTS = ['loop', 'alt', 'opt', 'par', 'critical', 'break', 'rect'] as const;
/** What starts a further branch, and of which fragment. */
export const BRANCHES = { else: 'alt', and: 'par', option: 'critical' } as const;
/** These name a node. */
export const NODE_STEPS = ['note', 'activate', 'deactivate', 'create', 'destroy'] as const;
/** All that happens in a sequence between its messages. */
export const STEP_KINDS = [...FRAGMENTS, 'else', 'and', 'option', 'end', ...NODE_STEPS] as const;
export type StepKind = (typeof STEP_KINDS)[number];

const SYNONYMS: Partial<Record<NodeType, string[]>> = {
  function: ['func', 'endpoint', 'route', 'guard', 'middleware'],
  component: ['comp'],
  store: ['model', 'database', 'db', 'cache'],
  service: ['svc', 'api', 'external'],
  library: ['lib'],
  module: ['mod'],
  interface: ['iface'],
  variable: ['var'],
  constant: ['const'],
  datapath: ['data'],
  person: ['actor'],
};

export const wordsOfType = (type: NodeType): string[] => [type, ...(SYNONYMS[type] ?? [])];

const TYPE_WORDS = new Map(
  Object.values(NodeType).flatMap((type) => wordsOfType(type).map((word) => [word, type] as const)),
);

/** The node type that a word stands for, in any letter case. */
export const typeOfWord = (word: string): NodeType | undefined => TYPE_WORDS.get(word.toLowerCase());

export interface Bracket {
  open: string;
  close: string;
  geometry: GeometryType;
  /** The type when no type word gives one. */
  type: NodeType;
}

/** Doubled brackets come first, so that the longest match wins. */
export const BRACKETS: readonly Bracket[] = [
  { open: '[[', close: ']]', geometry: 'cube', type: 'store' },
  { open: '((', close: '))', geometry: 'tetrahedron', type: 'service' },
  { open: '[', close: ']', geometry: 'cube', type: 'function' },
  { open: '(', close: ')', geometry: 'cube', type: 'function' },
  { open: '{', close: '}', geometry: 'dodecahedron', type: 'component' },
  { open: '<', close: '>', geometry: 'cube', type: 'library' },
  { open: '~', close: '~', geometry: 'sphere', type: 'person' },
];
