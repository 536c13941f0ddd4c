import type { ConnectionType, LineStyle, NodeType } from '../../grammar/vocabulary';

export const NODE_COLORS: Readonly<Record<NodeType, string>> = {
  function: '#4CAF50',
  component: '#2196F3',
  store: '#9C27B0',
  service: '#FF9800',
  library: '#00BCD4',
  hook: '#E91E63',
  module: '#9C27B0',
  class: '#F44336',
  interface: '#00BCD4',
  variable: '#FFEB3B',
  constant: '#795548',
  datapath: '#FF9800',
  person: '#FFC107',
  boundary: '#E0E0E0',
  junction: '#888888',
};

export const CONNECTION_COLORS: Readonly<Record<ConnectionType, string>> = {
  dataflow: '#4CAF50',
  controlflow: '#F44336',
  association: '#607D8B',
  inheritance: '#2196F3',
  composition: '#FF9800',
  dependency: '#9C27B0',
};

export const CONNECTION_LINES: Readonly<Record<ConnectionType, LineStyle>> = {
  dataflow: 'solid',
  controlflow: 'dashed',
  association: 'solid',
  inheritance: 'thick',
  composition: 'solid',
  dependency: 'dotted',
};

/** In a picture of two versions. */
export const CHANGE_COLORS = {
  added: '#1fb254',
  removed: '#f0443a',
  changed: '#f2a30f',
  none: '#8e97a6',
} as const;

/** The stand-in for a node that is used but never declared. */
export const UNDECLARED_COLOR = '#9E9E9E';

export const DEFAULT_MATERIAL = { metalness: 0.1, roughness: 0.7, opacity: 0.9 } as const;

/** `auto` follows the reader in a page and in an SVG, and is light elsewhere. */
export const THEMES = ['dark', 'light', 'custom', 'auto'] as const;
export type ThemeName = (typeof THEMES)[number];

/** For `color by`: of about one lightness, with neighbours far apart in hue. Red is left for what is wrong. */
export const CATEGORY_COLORS = [
  '#3d7fee',
  '#f77f36',
  '#2cab74',
  '#8a62e8',
  '#df5a9b',
  '#1ba8b5',
  '#d9b310',
  '#a67c5b',
];
/** A terrace of this colour is plain paper. */
export const NO_CATEGORY_COLOR = CHANGE_COLORS.none;

/** Of a connection that breaks a rule. */
export const BREACH_COLOR = '#f0263a';
