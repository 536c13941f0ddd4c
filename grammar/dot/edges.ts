import type { Arrow, Chain, NodeReference } from '../ast';
import { propertiesFrom, type Values } from '../common/parts';
import { quote } from '../diagnostic';
import { colored, joined, withLabel } from '../labels/label';
import { didYouMean } from '../nearest';
import type { Head, LineStyle } from '../vocabulary';
import { isInvisible, isTrue, stylesOf, textOf, type Attributes } from './attributes';
import type { Card } from './fields';
import { DOT_FACES, headOf, HEADS } from './forms';
import type { DotEdge, DotNode } from './graph';
import { colorOf, inkOf, isClear, labelOf, valuesOf } from './looks';
import type { Setting } from './nodes';
import type { Names } from './text';

export interface EdgeSetting extends Setting {
  isDirected: boolean;
  ports: ReadonlyMap<DotNode, Card['ports']>;
}

/** In points. Tools draw ordinary edges with up to 2. */
const THICK = 2.5;
/** As `length` allows. */
const LONGEST_SPAN = 100;
/** In characters. A longer field would crowd the line's end. */
const LONGEST_PORT_TEXT = 24;

function lineStyleOf(attributes: Attributes): LineStyle | undefined {
  const styles = stylesOf(attributes);
  const isThick = styles.includes('bold') || Number(textOf(attributes, 'penwidth')) >= THICK;
  return (
    styles.findLast((style) => style === 'dashed' || style === 'dotted') ?? (isThick ? 'thick' : undefined)
  );
}

function headAt(attributes: Attributes, key: string, { notes }: Setting): Head {
  const written = textOf(attributes, key);
  const head = written === undefined ? 'arrow' : headOf(written);
  if (!head) {
    const message = `${quote(written!)} is no arrowhead of DOT, and is drawn as an arrow`;
    notes.report('bad-option', attributes.get(key)!.span, message, didYouMean(written!, HEADS.keys()));
  }
  return head ?? 'arrow';
}

/**
 * A point of the compass is a face. Lines to fields keep the fields' order, and meet their rows where those face the
 * flow. Elsewhere the field's text stands at the line's end.
 */
function endOf(edge: DotEdge, end: 'tail' | 'head', setting: EdgeSetting): [NodeReference, Values] {
  const { node, span, port: written = textOf(edge.attributes, `${end}port`) } = edge[end];
  const side = end === 'tail' ? 'source' : 'target';
  const { isSideways, ports } = setting;
  if (written === undefined) return [{ id: node.id, span }, {}];
  const fields = ports.get(node);
  const pointed = fields?.has(written) ? null : /^(?:([^]*):)?([ns][ew]?|[ewc_])$/.exec(written);
  const [name, compass]: (string | undefined)[] = pointed?.slice(1) ?? [written];
  const field = fields?.get(name ?? '');
  // A corner counts as the side that faces the flow.
  const face = field?.row ? undefined : DOT_FACES[compass?.at(isSideways ? -1 : 0) ?? ''];
  const meetsRow = isSideways && edge.tail.node !== edge.head.node;
  const isTold = !meetsRow && field?.row && field.text!.length <= LONGEST_PORT_TEXT;
  return [
    { id: node.id, ...(face && { face: { text: face, span } }), span },
    {
      [`${side}Port`]: name,
      [`${side}Order`]: face ? undefined : field?.order,
      [`${side}Row`]: meetsRow && !face ? field?.row : undefined,
      [`${side}Label`]: (isTold && field.text) || undefined,
    },
  ];
}

/** Undefined for an edge that is not drawn and steers nothing. */
export function chainOf(edge: DotEdge, setting: EdgeSetting): Chain | undefined {
  const { tail, head, attributes, span } = edge;
  const [source, sourceValues] = endOf(edge, 'tail', setting);
  const [target, targetValues] = endOf(edge, 'head', setting);
  const arrow: Arrow = { type: 'guide', label: undefined, headAtStart: false, headAtEnd: false, span };
  const chain: Chain = { kind: 'chain', groups: [[source], [target]], arrows: [arrow], tags: [], span };
  const levels = parseInt(textOf(attributes, 'minlen') ?? '1');
  const isFree = !isTrue(textOf(attributes, 'constraint') ?? 'true') || levels === 0;
  if (isInvisible(attributes)) return isFree ? undefined : chain;

  const dir = textOf(attributes, 'dir') ?? (setting.isDirected ? 'forward' : 'none');
  const sourceHead = dir === 'back' || dir === 'both' ? headAt(attributes, 'arrowtail', setting) : 'none';
  const targetHead = dir === 'back' || dir === 'none' ? 'none' : headAt(attributes, 'arrowhead', setting);
  [arrow.headAtStart, arrow.headAtEnd] = [sourceHead !== 'none', targetHead !== 'none'];
  arrow.type = arrow.headAtStart || arrow.headAtEnd ? 'dataflow' : 'association';

  const [T, H] = [tail.node.id, head.node.id];
  const names: Names = { T, H, E: `${T}${setting.isDirected ? '->' : '--'}${H}`, G: setting.graphName };
  const label = joined(
    ['label', 'xlabel'].flatMap((key) => labelOf(attributes, key, names) || []),
    '\n',
  );
  const unusual = (each: Head): Head | undefined => (each === 'arrow' || each === 'none' ? undefined : each);
  const color = colorOf(attributes, 'color');
  const values = {
    ...sourceValues,
    ...targetValues,
    color: inkOf(color),
    opacity: isClear(color) ? 0 : undefined,
    lineStyle: lineStyleOf(attributes),
    sourceHead: unusual(sourceHead),
    targetHead: unusual(targetHead),
    sourceLabel: labelOf(attributes, 'taillabel', names) || sourceValues.sourceLabel,
    targetLabel: labelOf(attributes, 'headlabel', names) || targetValues.targetLabel,
    length: levels > 1 ? Math.min(levels, LONGEST_SPAN) : undefined,
    constraint: isFree ? false : undefined,
    ...valuesOf(attributes, names, label),
  };
  withLabel(arrow, colored(label, inkOf(colorOf(attributes, 'fontcolor')))).properties = propertiesFrom(
    values,
    arrow,
  );
  return chain;
}
