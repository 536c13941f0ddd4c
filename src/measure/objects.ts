// What a node is drawn as on the ground, and the sign that stands above it. The layout and the scene both ask here.
import { OBJECT_NAMES, objectOfIcon, objectOfWord, type ObjectName } from '../../grammar/objects';
import type { BlockShape } from '../../grammar/vocabulary';
import type { Extent } from '../../layouts/types';
import { readScale } from '../compiler/properties';
import { hasBadge, naturalSizeOf, type Figure } from '../geometry/objects';
import type { Point2 } from '../geometry/outline';
import type { Vec3 } from '../geometry/vector';
import { defaultScale, type Node } from '../model/node';
import { measureText, TEXT_STYLES, type MeasuredText } from '../text/measure';
import { insideOf, measureCaptions } from './marks';
import { isEnclosure, measureRows, shownName, withIcon } from './texts';

const BLOCK_OBJECTS: [ObjectName, RegExp][] = [
  ['queue', /^horizontal-cylinder$/],
  ['database', /cylinder$/],
  ['document', /document$/],
  ['person', /^person$/],
  ['cloud', /^cloud$/],
];

const objectOfBlock = (shape: unknown): ObjectName | undefined =>
  typeof shape === 'string' ? BLOCK_OBJECTS.find(([, shapes]) => shapes.test(shape))?.[0] : undefined;

/** Its `shape` says most, then its type word, and then what Mermaid would draw. Undefined for a terrace or a model. */
export function figureOf(node: Node): Figure | undefined {
  const { metadata, shape, type, geometry } = node;
  if (isEnclosure(node) || metadata.model !== undefined) return undefined;
  if (node.holds) return { kind: 'stack', name: 'stack' };
  const name =
    objectOfWord(metadata.shape) ??
    objectOfBlock(metadata.shape) ??
    OBJECT_NAMES.find((known) => known === node.object) ??
    objectOfWord(metadata.typeWord) ??
    // A decision with an icon is still a decision.
    (shape && (shape === 'rounded' || !metadata.shape) ? objectOfIcon(metadata.icon) : undefined) ??
    objectOfBlock(shape) ??
    (type === 'person' ? type : undefined);
  if (name) return { kind: 'thing', name };
  const outline: BlockShape | undefined = shape ?? (type === 'junction' ? 'start' : undefined);
  return outline ? { kind: 'outline', name: outline } : { kind: 'solid', name: geometry };
}

export function measureObject(node: Node, figure: Figure | undefined): Vec3 {
  return readScale(node.metadata.scale) ?? (figure ? naturalSizeOf(figure) : defaultScale(node.type));
}

/** Whether its icon is on its object. If that has no flat face, or the icon is a big image, it goes with the name. */
export function bearsIcon(node: Node): boolean {
  const figure = node.icon && node.icon.height <= 1 && !node.visual.wireframe && figureOf(node);
  return figure ? hasBadge(figure) : false;
}

export interface SignText {
  text: MeasuredText;
  /** From the middle of the sign to its own. */
  at: Point2;
  role: 'name' | 'note' | 'row';
  align: 'left' | 'center';
  /** The height of the compartment of rows that it begins. */
  compartment?: number;
}

/** A node's texts, set one below another. The name comes first in the list. */
export interface Sign extends Extent {
  texts: SignText[];
  /** It is a note, or has rows or captions. Those stand on a card. */
  isCard: boolean;
}

/** Inside a card: around all that is on it, and around the rows of a compartment. */
export const CARD_PADDING = { outer: 0.1, x: 0.18, y: 0.08 };

export function measureSign(node: Node): Sign {
  const isHeading = isEnclosure(node);
  const isNote = node.shape === 'note';
  const style = TEXT_STYLES[isHeading ? 'terraceHeading' : isNote ? 'note' : 'standingName'];
  const name = withIcon(measureText(shownName(node), style), bearsIcon(node) ? undefined : node.icon);
  const { technology } = node.metadata;
  const hasTechnology = typeof technology === 'string' || typeof technology === 'number';
  const remarks = [...(hasTechnology ? [technology] : []), ...(node.holds ? [insideOf(node.holds)] : [])];
  const captions = node.holds ? undefined : measureCaptions(node);
  const [above, below] = captions ?? [
    undefined,
    remarks.length > 0 ? measureText(remarks.join(' · '), TEXT_STYLES.technology) : undefined,
  ];
  const compartments = measureRows(node).filter(({ columns }) => columns.length > 0);
  const isCard =
    !isHeading && (captions !== undefined || node.rows !== undefined || (isNote && name.height > 0));
  const title = [above, name, below].filter(
    (text): text is MeasuredText => !!text && (text === name || text.height > 0),
  );
  const { outer, x: inset, y: leading } = isCard ? CARD_PADDING : { outer: 0, x: 0, y: 0 };
  const inner = Math.max(...[...title, ...compartments].map(({ width }) => width));
  const texts: SignText[] = [];
  let depth = outer;
  for (const text of title) {
    const at: Point2 = [isHeading ? (text.width - inner) / 2 : 0, -depth - text.height / 2];
    texts[text === name ? 'unshift' : 'push']({
      text,
      at,
      role: text === name ? 'name' : 'note',
      align: isNote && text === name ? 'left' : 'center',
    });
    depth += text.height;
  }
  for (const { columns, height } of compartments) {
    const compartment = height + 2 * leading;
    columns.forEach(({ text, left }, column) => {
      const at: Point2 = [left + (text.width - inner) / 2, -depth - outer / 2 - compartment / 2];
      texts.push({
        text,
        at,
        role: 'row',
        align: 'left',
        compartment: column === 0 ? compartment : undefined,
      });
    });
    depth += outer / 2 + compartment;
  }
  const height = depth + outer;
  for (const entry of texts) entry.at = [entry.at[0], entry.at[1] + height / 2];
  return { texts, isCard, width: inner + 2 * (outer + inset), height };
}
