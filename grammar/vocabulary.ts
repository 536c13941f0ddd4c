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

const TYPE_WORDS = new Map(
  Object.values(NodeType).flatMap((type) =>
    [type, ...(SYNONYMS[type] ?? [])].map((word) => [word, type] as const),
  ),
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
