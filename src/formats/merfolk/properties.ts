import type { PropertyValue } from '../../../grammar/ast';
import { quote } from '../../../grammar/diagnostic';
import { CONNECTION_RULES, HEADS, NODE_RULES, readScale } from '../../compiler/properties';
import type { Connection } from '../../model/connection';
import { defaultScale, type Node } from '../../model/node';
import { CONNECTION_COLORS, CONNECTION_LINES, DEFAULT_MATERIAL, NODE_COLORS } from '../../model/palette';
import type { Metadata } from '../../model/types';
import type { Loss } from '../losses';
import { isPropertyValue } from './words';

export type Properties = Map<string, PropertyValue>;

/** What acts is printed as it now is, if the metadata holds it or it is not the usual. */
type Acting = Record<string, [now: unknown, usual: unknown]>;

function gather(
  metadata: Metadata,
  acting: Acting,
  rules: typeof NODE_RULES,
  id: string,
  lose: Loss,
): Properties {
  const all = new Map(Object.entries(metadata));
  for (const [key, [now, usual]] of Object.entries(acting))
    if (all.has(key) || now !== usual) all.set(key, now);
  const properties: Properties = new Map();
  for (const [key, value] of all) {
    if (isPropertyValue(value) && rules.get(key)?.[0](value) !== false) properties.set(key, value);
    else if (value !== undefined) lose(`the property ${quote(key)} of ${quote(id)}`);
  }
  return properties;
}

/** `isSized`: the layout has chosen its size, as it does an object's. */
export function nodeProperties(node: Node, isSized: boolean, lose: Loss): Properties {
  const { id, type, visual, metadata, description, transform } = node;
  const acting: Acting = {
    color: [visual.color, NODE_COLORS[type]],
    opacity: [visual.opacity, DEFAULT_MATERIAL.opacity],
    wireframe: [visual.wireframe, false],
    description: [description, undefined],
  };
  const { x, y, z } = transform.scale;
  const said = readScale(metadata.scale) ?? defaultScale(type);
  // A container's size is what the layout grew it to, and a block's what its text needs.
  const isOwnSize = !isSized && !node.isContainer && node.shape === undefined;
  if (isOwnSize && (said.x !== x || said.y !== y || said.z !== z)) {
    acting.scale = [x === y && y === z ? x : [x, y, z], undefined];
  }
  return gather(metadata, acting, NODE_RULES, id, lose);
}

/** `arrowShowsHeads` is false where the language has no arrow of that type with those heads. */
export function connectionProperties(
  connection: Connection,
  arrowShowsHeads: boolean,
  lose: Loss,
): Properties {
  const { id, type, visual, metadata, arrowStart, arrowEnd } = connection;
  const heads = HEADS[2 * Number(arrowStart) + Number(arrowEnd)];
  const acting: Acting = {
    color: [visual.color, CONNECTION_COLORS[type]],
    opacity: [visual.opacity, 1],
    lineStyle: [visual.lineStyle, CONNECTION_LINES[type]],
    heads: [heads, arrowShowsHeads ? heads : undefined],
  };
  return gather(metadata, acting, CONNECTION_RULES, id, lose);
}
