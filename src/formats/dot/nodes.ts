import { quote } from '../../../grammar/diagnostic';
import { DOT_SHAPES } from '../../../grammar/dot/forms';
import type { BlockShape } from '../../../grammar/vocabulary';
import { usualBlock } from '../../compiler/appearance';
import { blockForm } from '../../geometry/blocks';
import { isEnclosure } from '../../measure/texts';
import type { Node } from '../../model/node';
import { contrast } from '../../scene/colors';
import { blockColors, chosenColor, opacityOf } from '../../scene/paint';
import { nodeLabelText } from './labels';
import { colorText, propertyAttributes, type Setting } from './properties';
import { attributesOf, firstName, idText, type Attributes } from './words';

/** For the blocks that Graphviz has no shape for. The rest of those are boxes. */
const NEAREST: Partial<Record<BlockShape, BlockShape>> = {
  'lined-cylinder': 'cylinder',
  'horizontal-cylinder': 'cylinder',
  'stored-data': 'cylinder',
  document: 'note',
  'lined-document': 'note',
  'stacked-document': 'note',
  'tagged-document': 'note',
  card: 'note',
  'lean-left': 'lean-right',
  'manual-input': 'lean-right',
  display: 'hexagon',
  'loop-limit': 'pentagon',
  cloud: 'ellipse',
  person: 'ellipse',
  summary: 'circle',
};

/** In inches, as are all sizes. */
const BAR = ['1', '0.08'];

export const isCluster = (node: Node): boolean =>
  isEnclosure(node) || (node.type === 'boundary' && !node.holds && !node.rows);

function formOf(node: Node, { isSideways, lose }: Setting): Record<string, string> {
  const block = node.holds ? 'stacked-box' : (node.shape ?? usualBlock(node));
  if (node.rows) return { shape: 'box', margin: '0', width: '0', height: '0' };
  if (block === 'rounded' || block === 'stadium') return { shape: 'box' };
  // `Msquare` would be as high as its label is wide.
  if (block === 'subroutine') return { shape: 'box', peripheries: '2' };
  if (block === 'start') return { shape: 'point', width: '0.18' };
  if (block === 'stop') return { shape: 'point', width: '0.14', peripheries: '2' };
  if (block === 'bar')
    return { shape: 'box', width: BAR[Number(isSideways)], height: BAR[Number(!isSideways)] };
  if (node.shape && !DOT_SHAPES[block]) lose(`the shape ${quote(block)} of ${quote(node.id)}`);
  return { shape: firstName(DOT_SHAPES[NEAREST[block] ?? block]) ?? 'box' };
}

/** The author's colours. Where there are none, Graphviz's own stay, unless the ground is dark. */
function paintOf(node: Node, { theme, isTyped }: Setting, isCluster: boolean): Attributes {
  const { paint = {}, wireframe, opacity } = node.visual;
  const isColored = !!(paint.fill ?? chosenColor(node, isTyped)) || node.shape === 'bar';
  const { face, side, text } = blockColors(node, theme, isTyped, isCluster ? 0 : undefined);
  // Unless the author gives it, the opacity is a material's, which means nothing on paper.
  const [ofFill, ofRest] = node.metadata.opacity === undefined ? [1, 1] : [opacity, opacityOf(node)];
  const fillcolor = isColored && !wireframe && colorText(paint.fill ?? face, ofFill);
  const isRounded = isCluster || ['rounded', 'stadium'].includes(node.shape ?? usualBlock(node));
  const style = [isRounded && 'rounded', fillcolor && 'filled', paint.dashed && 'dashed']
    .filter(Boolean)
    .join();
  const needsLight = theme.dark || (!!fillcolor && contrast(text, '#000000') > contrast(text, '#ffffff'));
  return attributesOf({
    style: ofRest === 0 ? 'invis' : style && idText(style),
    fillcolor,
    color: ofRest > 0 && colorText(paint.stroke ?? (isColored || theme.dark ? side : undefined), ofRest),
    fontcolor: colorText(paint.text ?? (needsLight ? text : undefined)),
  });
}

const lookOf = (node: Node, setting: Setting, isCluster: boolean): [string, string][] => [
  ...paintOf(node, setting, isCluster),
  ...propertyAttributes('node', node, quote(node.id), setting.lose),
];

export const clusterAttributes = (node: Node, setting: Setting): Attributes =>
  new Map([['label', nodeLabelText(node, setting.lose)], ...lookOf(node, setting, true)]);

/** `name` is its id as it is spelt, and `ports` are the cells that edges end on. */
export function nodeAttributes(node: Node, name: string, setting: Setting, ports?: Set<string>): Attributes {
  const label = nodeLabelText(node, setting.lose, ports);
  const form = formOf(node, setting);
  const isSymbol = !node.rows && !node.holds && blockForm(node.shape ?? usualBlock(node)).symbol;
  // Graphviz makes a label of the id, and reads its escapes.
  const isImplied = label === name && !/[\\&%]/.test(name);
  const labels = isSymbol ? { label: '""', xlabel: label !== '""' && label } : { label: !isImplied && label };
  return new Map([...attributesOf({ ...labels, ...form }), ...lookOf(node, setting, false)]);
}
