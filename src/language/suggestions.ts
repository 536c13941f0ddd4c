import { OBJECT_NAMES } from '../../grammar/objects';
import { ConnectionType, LINE_STYLES, NodeType, type GeometryType } from '../../grammar/vocabulary';
import { CONNECTION_RULES, HEADS, NODE_RULES } from '../compiler/properties';
import { DIRECTION_NAMES } from '../geometry/polyhedra';
import { SOLIDS } from '../geometry/solids';
import { LOOK_CHOICES } from '../model/look';
import { capitalized } from '../text/capitalized';

export interface Suggestion {
  kind: 'node' | 'type' | 'face' | 'property' | 'value' | 'path' | 'keyword' | 'file';
  label: string;
  /** What is written, if that is not the label. */
  text?: string;
  detail?: string;
}

export const plain = (kind: Suggestion['kind'], labels: Iterable<string>, after = ''): Suggestion[] =>
  Array.from(labels, (label) => ({ kind, label, text: label + after }));

/** Those that also stand behind Mermaid's `%%`. */
export const SHARED_KEYWORDS = [
  'import',
  'show',
  'hide',
  'close',
  'color by',
  'forbid',
  'flowpath',
  'style',
  'align',
];

export const KEYWORDS = plain('keyword', [...SHARED_KEYWORDS, 'junction', 'relstyle', 'graph3d'], ' ').concat(
  plain('keyword', ['description', 'direction', 'look', 'camera'], ': '),
);

export const TYPE_WORDS = Object.values(NodeType).map(capitalized);
/** What may stand before the colon in a node's brackets. */
export const NODE_WORDS = new Set([...TYPE_WORDS, ...OBJECT_NAMES.map(capitalized)]);
export const CONNECTION_TYPES = plain('type', Object.values(ConnectionType));

const VALUES = new Map<string, readonly string[]>([
  ['lineStyle', LINE_STYLES],
  ['heads', HEADS],
  ['wireframe', ['true', 'false']],
  ['direction', ['TB', 'BT', 'LR', 'RL']],
  ['look', LOOK_CHOICES],
  ['shape', OBJECT_NAMES],
  ['align', ['row', 'column']],
]);

/** For a property, a header or a directive that takes one of a few words. */
export const valuesOf = (key: string): Suggestion[] => plain('value', VALUES.get(key) ?? []);

/** An icon has no rule, since a wrong one is only worth a note. */
const NODE_PROPERTIES = [
  ...NODE_RULES,
  ['icon', [undefined, 'a name such as "postgresql", or a path']],
  ['tags', [undefined, 'a list such as [pci, legacy], for selectors such as #pci']],
] as const;

export const propertiesOf = (owner: 'node' | 'connection'): Suggestion[] =>
  (owner === 'node' ? NODE_PROPERTIES : [...CONNECTION_RULES]).map(([label, [, detail]]) => ({
    kind: 'property',
    label,
    text: `${label}: `,
    detail,
  }));

export const facesOf = (geometry: GeometryType = 'cube'): Suggestion[] =>
  plain('face', new Set([...DIRECTION_NAMES.keys(), ...SOLIDS[geometry].faces.map(({ id }) => id)]));

export const LEGEND: Suggestion = {
  kind: 'property',
  label: 'legend',
  text: 'legend: ',
  detail: 'a row of the legend',
};
export const NOTE: Suggestion = {
  kind: 'property',
  label: 'note',
  text: 'note: ',
  detail: 'shown with this step',
};
