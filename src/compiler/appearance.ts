import type { Drawn } from '../../grammar/ast';
import { blockOf } from '../../grammar/common/shapes';
import type { BlockShape, NodeType } from '../../grammar/vocabulary';
import type { Connection } from '../model/connection';
import type { Node } from '../model/node';
import { UNDECLARED_COLOR } from '../model/palette';
import { copyData } from '../model/plain-data';
import type { GraphVisual, Metadata } from '../model/types';
import type { Config } from './config';
import { layered, readHeads, readLineStyle, readOpacity, readPosition, readScale } from './properties';

// The properties that arrive here are sound. One's own win over a style's, and those over the config.

export function graphVisual({ visual: { theme, detail, colors, material } }: Config): GraphVisual {
  const { background, text } = colors;
  return copyData({
    theme,
    detail,
    background,
    text,
    metalness: material.metalness,
    roughness: material.roughness,
  });
}

export function dressNode(
  node: Node,
  styled: Metadata | undefined,
  own: Metadata | undefined,
  config: Config,
): void {
  const { visual } = node;
  visual.color = node.metadata.implicit ? UNDECLARED_COLOR : config.visual.colors[node.type];
  visual.opacity = config.visual.material.opacity;
  if (!styled && !own) return;
  const properties = (node.metadata = copyData({ ...node.metadata, ...layered(styled, own) }));
  if (typeof properties.color === 'string') visual.color = properties.color;
  visual.opacity = readOpacity(properties.opacity) ?? visual.opacity;
  visual.wireframe = properties.wireframe === true;
  if (properties.description !== undefined) node.description = `${properties.description as string}`;
  node.setScale(readScale(properties.scale) ?? node.transform.scale);
  node.setPosition(readPosition(properties.position) ?? node.transform.position);
}

/** The blocks for Merfolk's types, where it is drawn with blocks. The rest are boxes. */
const TYPE_BLOCKS: Partial<Record<NodeType, BlockShape>> = {
  component: 'hexagon',
  store: 'cylinder',
  service: 'stadium',
  library: 'subroutine',
  datapath: 'lean-right',
  person: 'person',
  junction: 'start',
};

export const blockOfType = (type: NodeType): BlockShape => TYPE_BLOCKS[type] ?? 'box';

/** Of a node that its language gives no block. */
export const usualBlock = ({ type, metadata }: Node): BlockShape =>
  typeof metadata.shape === 'string' ? blockOf(metadata.shape) : blockOfType(type);

/** Decides whether the node is drawn as a block, and as which. */
export function shapeNode(
  node: Node,
  { shape, rows, direction, paint, object, runs }: Drawn,
  { visual }: Config,
): void {
  if (object) node.object = object;
  if (runs) node.runs = copyData(runs);
  if (direction) node.direction = direction;
  if (rows) node.rows = copyData(rows);
  // A solid has no face to write rows on.
  if (!rows && (visual.nodes === 'solids' || (visual.nodes === 'auto' && !shape))) return;
  node.shape = shape ?? usualBlock(node);
  if (paint) node.visual.paint = copyData(paint);
}

export function dressConnection(
  connection: Connection,
  styled: Metadata | undefined,
  own: Metadata | undefined,
  config: Config,
): void {
  const { visual } = connection;
  visual.color = config.visual.colors[connection.type];
  if (!styled && !own) return;
  const properties = (connection.metadata = copyData({ ...styled, ...own }));
  if (typeof properties.color === 'string') visual.color = properties.color;
  visual.opacity = readOpacity(properties.opacity) ?? visual.opacity;
  visual.lineStyle = readLineStyle(properties.lineStyle) ?? visual.lineStyle;
  // Its own heads were set as it was parsed.
  if (own?.heads === undefined) Object.assign(connection, readHeads(styled?.heads));
}
