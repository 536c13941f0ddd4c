import { quote } from '../../../grammar/diagnostic';
import { objectOfWord } from '../../../grammar/objects';
import { BRACKETS, typeOfWord, wordsOfType, type Bracket } from '../../../grammar/vocabulary';
import { MODES } from '../../../layouts/modes';
import { DRAWN_KEYS, drawnProperties } from '../../compiler/kind-header';
import { endsOf } from '../../model/connection';
import type { Graph } from '../../model/graph';
import type { Node } from '../../model/node';
import { capitalized } from '../../text/capitalized';
import type { Loss } from '../losses';
import { labelFrom, labelProperties, labelText } from './labels';
import { nodeProperties } from './properties';
import { blockText, idText, nameText } from './words';

function bracketOf({ type, geometry }: Node): Bracket {
  const fitting = BRACKETS.filter(
    (bracket) => bracket.geometry === (type === 'boundary' ? 'dodecahedron' : geometry),
  );
  const plain = fitting.find(({ open }) => open === '[');
  return fitting.find((bracket) => bracket.type === type) ?? plain ?? fitting[0];
}

/** The nodes that a connection might put in a container when the text is read again. */
function findNestable(graph: Graph): Set<string> {
  const nestable = new Set<string>();
  for (const connection of graph.connections.values()) {
    const [from, to] = endsOf(connection);
    const types = `${graph.getNode(from)?.type} ${graph.getNode(to)?.type}`;
    if (types === 'function component') nestable.add(from);
    if (types === 'component function' || connection.label?.trim().toLowerCase() === 'contains')
      nestable.add(to);
  }
  return nestable;
}

function declaration(node: Node, hasKind: boolean, isSized: boolean, lose: Loss): string {
  const { id, type, name, geometry } = node;
  const properties = nodeProperties(node, isSized, lose);
  // Under a kind's header these keys act, which the author's own attributes in DOT did not.
  for (const key of hasKind ? DRAWN_KEYS : [])
    if (properties.delete(key)) lose(`the property ${quote(key)} of ${quote(id)}`);
  if (hasKind) for (const [key, value] of drawnProperties(node)) properties.set(key, value);
  if (type === 'boundary' && geometry !== 'cube') lose(`the shape of the boundary ${quote(id)}`);
  const label = labelFrom(name, node.runs?.name);
  const spelt = labelProperties(node, hasKind, lose);
  if (type === 'junction' && label === id && geometry === 'cube')
    return `junction ${idText(id)}${blockText(properties, spelt)}`;
  const bracket = bracketOf(node);
  const synonym = wordsOfType(type).find((word) => node.object && objectOfWord(word) === node.object);
  let word = capitalized(synonym ?? type);
  const ownWord = properties.get('typeWord');
  if (
    typeof ownWord === 'string' &&
    /^[A-Za-z]\w{0,40}$/.test(ownWord) &&
    !typeOfWord(ownWord) &&
    bracket.type === type
  ) {
    word = ownWord;
    properties.delete('typeWord');
  }
  const text = typeof label === 'string' ? nameText(label) : labelText(label, lose);
  return `${idText(id)}${bracket.open}${word}: ${text}${bracket.close}${blockText(properties, spelt)}`;
}

export function* nodeLines(graph: Graph, lose: Loss): Generator<string> {
  const hasKind = graph.notation !== undefined;
  const isSized = MODES[graph.placement.mode].hasObjects === true;
  const nestable = hasKind ? new Set() : findNestable(graph);
  for (const node of graph.nodes.values()) {
    const container = node.parent === undefined ? (nestable.has(node.id) ? '<>' : '') : idText(node.parent);
    yield declaration(node, hasKind, isSized, lose) + (container && ` in ${container}`);
  }
}
