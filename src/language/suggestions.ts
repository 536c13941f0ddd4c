import { OBJECT_NAMES } from '../../grammar/objects';
import { ConnectionType, LINE_STYLES, NodeType, type GeometryType } from '../../grammar/vocabulary';
import { CONNECTION_RULES, HEADS, NODE_RULES } from '../compiler/properties';
import { idText, quoted } from '../formats/merfolk/words';
import { DIRECTION_NAMES } from '../geometry/polyhedra';
import { SOLIDS } from '../geometry/solids';
import type { Graph } from '../model/graph';
import { LOOK_CHOICES } from '../model/look';
import { capitalized } from '../text/capitalized';
import { kindOfNode } from './hover';

export interface Suggestion {
  kind: 'node' | 'type' | 'face' | 'property' | 'value' | 'path' | 'keyword';
  label: string;
  /** What is written, if that is not the label. */
  text?: string;
  detail?: string;
}

export const plain = (kind: Suggestion['kind'], labels: Iterable<string>, after = ''): Suggestion[] =>
  Array.from(labels, (label) => ({ kind, label, text: label + after }));

export const KEYWORDS = plain(
  'keyword',
  ['flowpath', 'junction', 'style', 'relstyle', 'align', 'graph3d'],
  ' ',
).concat(plain('keyword', ['description', 'direction', 'look'], ': '));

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

export const nodesOf = (graph: Graph, isMerfolk: boolean): Suggestion[] =>
  Array.from(graph.nodes.values(), (node) => ({
    kind: 'node',
    label: node.id,
    text: isMerfolk ? idText(node.id) : node.id,
    detail: node.name === node.id ? kindOfNode(node) : `${node.name} · ${kindOfNode(node)}`,
  }));

export const pathsOf = (graph: Graph, place: 'tag' | 'declaration'): Suggestion[] =>
  graph.getAllFlowPaths().map(({ name }) => ({
    kind: 'path',
    label: name,
    text: place === 'tag' ? idText(name) : quoted(name),
    detail: 'flow path',
  }));
