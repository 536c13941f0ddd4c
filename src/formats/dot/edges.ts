import { quote } from '../../../grammar/diagnostic';
import { DOT_FACES, DOT_HEADS } from '../../../grammar/dot/forms';
import { joined } from '../../../grammar/labels/label';
import { readSpan } from '../../compiler/properties';
import { isImplied } from '../../measure/texts';
import type { Connection } from '../../model/connection';
import type { Graph } from '../../model/graph';
import { CONNECTION_COLORS } from '../../model/palette';
import { wantedHead } from '../../scene/end-marks';
import { fieldOf, labelText, portOfRow } from './labels';
import { isCluster } from './nodes';
import { colorText, propertyAttributes, type Setting } from './properties';
import { attributesOf, firstName, idText, type Attributes } from './words';

export const SIDES = ['source', 'target'] as const;
type Side = (typeof SIDES)[number];

/** By two bits: a head at the tail, and one at the head. */
const DIRS = ['none', undefined, 'back', 'both'];
const COMPASS = new Map(Object.entries(DOT_FACES).map(([point, face]) => [face, point]));

/** The cell of the row that the line ends on, if it ends on one. */
export function cellAt({ nodes }: Graph, connection: Connection, side: Side): string | undefined {
  const node = nodes.get(connection[side].nodeId);
  return !node || isCluster(node)
    ? undefined
    : portOfRow(node.rows, connection.metadata[`${side}Row`], side === 'source');
}

/** `message` is its place in a sequence, which nothing else would show. */
export function edgeAttributes(
  graph: Graph,
  connection: Connection,
  setting: Setting,
  message?: number,
): Attributes {
  const { source, target, type, visual, metadata, runs, label } = connection;
  const { isTyped, lose } = setting;
  const owner = `the connection from ${quote(source.nodeId)} to ${quote(target.nodeId)}`;
  const text = (value: unknown, key: string, before = ''): string | undefined => {
    const field = joined([before, fieldOf(value, runs?.[key], lose)]);
    return field === '' ? undefined : labelText(field);
  };
  const [tail, head] = SIDES.map((side) => {
    const wanted = wantedHead(connection, side);
    const name = firstName(DOT_HEADS[wanted]);
    if (!name) lose(`the head ${quote(wanted)} of ${owner}`);
    return name ?? 'tee';
  });
  // Graphviz may crash when it cuts off a line that has a port.
  const meetsCluster = [source, target].some(({ nodeId }) => isCluster(graph.getNode(nodeId)!));
  const [tailport, headport] = SIDES.map((side) => {
    const { faceId } = connection[side];
    const point = faceId && !meetsCluster ? COMPASS.get(faceId) : undefined;
    if (faceId && !point) lose(`the face ${quote(faceId)} of ${owner}`);
    return cellAt(graph, connection, side) ?? point;
  });
  const isColored = isTyped || metadata.color !== undefined || visual.color !== CONNECTION_COLORS[type];
  const line = { solid: undefined, dashed: 'dashed', dotted: 'dotted', thick: 'bold' }[visual.lineStyle];
  const span = readSpan(metadata.length) ?? 1;
  return new Map([
    ...attributesOf({
      label: text(label, 'label', message ? `${Number(metadata.number) || message}. ` : ''),
      taillabel: text(metadata.sourceLabel, 'sourceLabel'),
      headlabel: text(metadata.targetLabel, 'targetLabel'),
      dir: DIRS[2 * Number(tail !== 'none') + Number(head !== 'none')],
      arrowtail: !/^no/.test(tail) && tail,
      arrowhead: !/^no/.test(head) && head,
      tailport: tailport && idText(tailport),
      headport: headport && idText(headport),
      style: isImplied(connection, graph) ? 'invis' : line,
      color:
        (isColored || visual.opacity < 1) &&
        colorText(isColored ? visual.color : setting.theme.text, visual.opacity),
      minlen: span > 1 && String(span),
      constraint: metadata.constraint === false && 'false',
    }),
    ...propertyAttributes('edge', connection, owner, lose),
  ]);
}
