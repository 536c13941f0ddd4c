import type { NodeDeclaration, Paint } from '../ast';
import { propertiesFrom, type Values } from '../common/parts';
import { solidOf } from '../common/shapes';
import { quote, type Diagnostics, type NoteCode } from '../diagnostic';
import { attributeOf } from '../labels/attributes';
import { keepRuns, plain } from '../labels/label';
import type { Tag } from '../labels/tags';
import { didYouMean } from '../nearest';
import { rowField } from '../runs';
import type { BlockShape } from '../vocabulary';
import { isInvisible, stylesOf, textOf, type Attributes } from './attributes';
import { cssColor } from './colors';
import { cardOf, flatLabel, type Card } from './fields';
import { BLOCKS } from './forms';
import type { DotNode } from './graph';
import { readHtml } from './html';
import { colorOf, isFilled, labelOf, paintOf, valuesOf } from './looks';
import { readRecord } from './record';
import { isFlushLeft, plainText, withNames, type Names } from './text';

/** What all of a graph's nodes are read with. */
export interface Setting {
  graphName: string;
  isSideways: boolean;
  notes: Diagnostics<NoteCode>;
}

interface Content extends Partial<Card> {
  name: Card['name'];
  values?: Values;
  table?: Tag;
  firstCell?: Tag;
}

const isRecord = (attributes: Attributes): boolean => /^m?record$/i.test(textOf(attributes, 'shape') ?? '');

function contentOf({ id, attributes }: DotNode, names: Names, { isSideways, notes }: Setting): Content {
  const label = attributes.get('label');
  if (!label) return { name: plainText(id) };
  if (label.isHtml) {
    const { field, table, firstCell } = readHtml(label.text, names);
    if (table) return { ...cardOf(field, false), table, firstCell };
    if (!isRecord(attributes)) return { name: flatLabel(field) };
  }
  if (isRecord(attributes)) {
    const record = readRecord(label.text, isSideways, names, label.isHtml);
    if (record) return cardOf(record, true);
    notes.report(
      'bad-option',
      label.span,
      "This record's braces do not match, so it is shown as text",
      'Write \\{ for a brace',
    );
  }
  const name = plainText(withNames(label.text, names));
  return { name, values: { textAlign: name.includes('\n') && isFlushLeft(label.text) ? 'left' : undefined } };
}

/** From three sides up. */
const POLYGONS: BlockShape[] = ['triangle', 'box', 'pentagon', 'hexagon', 'heptagon', 'octagon'];

function blockOf(attributes: Attributes, { rows, table }: Content, { notes }: Setting): BlockShape {
  const written = textOf(attributes, 'shape') ?? 'ellipse';
  let block = BLOCKS.get(written.toLowerCase());
  if (!block) {
    const message = `${quote(written)} is no shape of DOT, and is drawn as a box`;
    notes.report('bad-option', attributes.get('shape')!.span, message, didYouMean(written, BLOCKS.keys()));
  }
  if (written === 'polygon') block = POLYGONS[Number(textOf(attributes, 'sides') ?? 4) - 3] ?? 'ellipse';
  if (block === 'circle' && Number(textOf(attributes, 'peripheries')) > 1) block = 'double-circle';
  if (block === 'box' && Number(textOf(attributes, 'peripheries')) > 1) block = 'subroutine';
  // Rows need straight sides.
  if (!block || (rows && block !== 'rounded') || (block === 'text' && (table ?? isFilled(attributes))))
    block = 'box';
  return block === 'box' && stylesOf(attributes).includes('rounded') ? 'rounded' : block;
}

function nodePaint(attributes: Attributes, { table, firstCell, rows }: Content): Paint | undefined {
  const [ground, border, heading] = [
    table && attributeOf(table, 'bgcolor'),
    table && attributeOf(table, 'color'),
    firstCell && attributeOf(firstCell, 'bgcolor'),
  ].map((color) => color && cssColor(color));
  const own = isFilled(attributes) ? (colorOf(attributes, 'fillcolor', 'color') ?? 'lightgrey') : undefined;
  const fill = (rows ? undefined : heading) ?? ground ?? own;
  // A block has no band for a heading, so its sides take that colour, unless it is a grey.
  const band = /^(?:#(..)\1\1|.*gr[ae]y|white)$/.test(heading ?? '') ? undefined : heading;
  return paintOf(attributes, fill, band ?? border ?? colorOf(attributes, 'color'));
}

/** The node, and where its ports are. */
export function declareNode(node: DotNode, setting: Setting): [NodeDeclaration, Card['ports'] | undefined] {
  const { id, attributes, span } = node;
  const names = { N: id, G: setting.graphName };
  const content = contentOf(node, names, setting);
  const shape = blockOf(attributes, content, setting);
  const { type, geometry } = solidOf(shape);
  const declared: NodeDeclaration = {
    kind: 'node',
    id,
    name: '',
    type,
    geometry,
    shape,
    properties: [],
    span,
  };
  // As the start of an automaton's first arrow is often written.
  const isBare =
    shape === 'text' && content.name === '' && !attributes.has('image') && !attributes.has('xlabel');
  if (isBare || isInvisible(attributes)) {
    const properties = propertiesFrom({ opacity: 0 }, declared);
    return [{ ...declared, type: 'junction', geometry: 'cube', shape: 'start', properties }, undefined];
  }
  const outer = labelOf(attributes, 'xlabel', names) || undefined;
  const name = shape === 'start' ? '' : content.name;
  declared.name = keepRuns(declared, 'name', name === '' ? (outer ?? '') : name);
  declared.rows = content.rows?.map((lines, box) =>
    lines.map((row, at) => keepRuns(declared, rowField(box, at), row)),
  );
  declared.paint = nodePaint(attributes, content);
  const href = [content.table, content.firstCell].map((tag) => tag && attributeOf(tag, 'href')).find(Boolean);
  const values = {
    link: href,
    icon: textOf(attributes, 'image'),
    ...content.values,
    caption: plain(name) === '' ? undefined : outer,
  };
  declared.properties = propertiesFrom({ ...values, ...valuesOf(attributes, names, name) }, declared);
  return [declared, content.ports];
}
