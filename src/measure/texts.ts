// What a node or a connection says, and how big that makes it. The layout and the scene both ask here.
import { labelOf, type Inset, type Run } from '../../grammar/runs';
import { STEPS } from '../../layouts/placement';
import { readScale } from '../compiler/properties';
import { BLOCK_DEPTH, BLOCK_PADDING, blockForm, STACK, type BlockForm } from '../geometry/blocks';
import { rounded, vec, type Vec3 } from '../geometry/vector';
import type { Connection } from '../model/connection';
import type { Graph } from '../model/graph';
import type { KindTraits } from '../model/kinds';
import type { Node } from '../model/node';
import { measureText, TEXT_STYLES, type MeasuredText } from '../text/measure';
import { withIconAbove, withIconBeside } from '../text/styled';
import type { DrawnConnection } from '../view/steps';
import { measureCaptions, measureCompartment, type Compartment } from './marks';
import { measureSteps } from './steps';

/** Above and below each compartment of rows. */
export const ROW_PADDING = 0.16;
/** Between a label's text and the edge of its plate. */
export const LABEL_PADDING = { x: 0.14, y: 0.03 } as const;

/** Among blocks, a boundary with nothing in it is a block too, and holds its name. */
export const isEnclosure = ({ isContainer, type, shape, holds }: Node): boolean =>
  isContainer || (type === 'boundary' && shape === undefined && !holds);

/** In Merfolk a connection may be what nests a node, and then it is not drawn. In Mermaid it is always meant as a line. */
export function isImplied({ source, target, flowPaths }: Connection, { nodes, visual }: Graph): boolean {
  const isNested =
    nodes.get(source.nodeId)?.parent === target.nodeId || nodes.get(target.nodeId)?.parent === source.nodeId;
  return isNested && visual.dialect !== 'mermaid' && flowPaths.length === 0;
}

/** The form of a node that is drawn as a block. A model stands in for a block as it does for a solid. */
export const formOf = (node: Node): BlockForm | undefined =>
  isEnclosure(node) || node.metadata.model !== undefined
    ? undefined
    : node.holds
      ? STACK
      : node.shape && blockForm(node.shape);

export const shownName = ({ type, id, name, runs }: Node): string | Run[] =>
  type === 'junction' && name === id ? '' : labelOf(name, runs?.name);

/** In ems. Beside 16 pixel text, an icon has the 24 pixels that most are drawn for. */
const ICON_SIZE = 1.5;

/** An image that is higher than an icon would dwarf a name beside it, so it stands above. */
export function withIcon(name: MeasuredText, icon: Inset | undefined): MeasuredText {
  if (!icon) return name;
  // A narrow logo gets a square too, so that its tile is one.
  const width = icon.height === 1 ? Math.max(1, icon.width) : icon.width;
  const inset = { graphic: icon.graphic, width: ICON_SIZE * width, height: ICON_SIZE * icon.height };
  return (icon.height > 1 ? withIconAbove : withIconBeside)(name, inset);
}

export function measureName(node: Node, captions = measureCaptions(node)): MeasuredText {
  const style =
    isEnclosure(node) || node.rows || captions
      ? 'heading'
      : formOf(node)?.narrow
        ? 'narrowName'
        : node.shape === 'note'
          ? 'note'
          : node.shape && node.metadata.textAlign === 'left'
            ? 'listing'
            : 'name';
  return withIcon(measureText(shownName(node), TEXT_STYLES[style]), node.icon);
}

/** The name, as wide and as high as it is with its captions. */
export function measureTitle(node: Node): MeasuredText {
  const captions = measureCaptions(node);
  const name = measureName(node, captions);
  if (!captions) return name;
  const [above, below] = captions;
  return {
    ...name,
    width: Math.max(above.width, name.width, below.width),
    height: above.height + name.height + below.height,
  };
}

export const measureRows = (node: Node): Compartment[] =>
  node.rows?.map((_, at) => measureCompartment(node, at)) ?? [];

/** How far the middle of the name, and then of each row, is above the foot of a block. */
export function rowHeights(node: Node): number[] {
  const compartments = measureRows(node);
  const all = compartments.reduce((sum, { height }) => sum + height + 2 * ROW_PADDING, 0);
  let top = all;
  const rows = compartments.flatMap(({ height, middles }) => {
    const first = top - ROW_PADDING;
    top -= height + 2 * ROW_PADDING;
    return middles.map((middle) => first - middle);
  });
  return [(all + measureNode(node).y) / 2, ...rows];
}

export const measureLabel = (
  { label = '', runs, steps }: DrawnConnection,
  { hasTimeline }: KindTraits,
  hasObjects: boolean,
): MeasuredText =>
  steps
    ? measureSteps(steps).label
    : measureText(
        labelOf(label, runs?.label),
        TEXT_STYLES[hasObjects ? 'standingLabel' : hasTimeline ? 'message' : 'label'],
      );

/** A block is as big as its name and its rows need, or as its `scale` asks if that is more. `title` is for a caller who has measured that. */
export function measureNode(node: Node, title?: MeasuredText): Vec3 {
  const form = formOf(node);
  if (!form) return node.transform.scale;
  const name = title ?? measureTitle(node);
  const rows = measureRows(node);
  const widest = rows.reduce((most, { width }) => Math.max(most, width), name.width);
  const [width, height] = form.fit(widest, Math.max(name.height, BLOCK_PADDING.y));
  const needed = vec(
    width,
    rows.reduce((sum, row) => sum + row.height + 2 * ROW_PADDING, height),
    // At a block's depth, a dot would be a peg.
    form.symbol ? BLOCK_DEPTH / 2 : BLOCK_DEPTH,
  );
  const asked = readScale(node.metadata.scale) ?? needed;
  return rounded(vec(Math.max(needed.x, asked.x), Math.max(needed.y, asked.y), asked.z), STEPS);
}
