import type { Run, RunsByField } from '../../../grammar/runs';
import { isReversed, type Connection } from '../connection';
import type { Graph } from '../graph';
import { traitsOf } from '../kinds';
import type { Node } from '../node';
import { copyData, isRecord } from '../plain-data';
import type { Metadata } from '../types';
import type { FieldChange } from './types';

/** What is compared, by field. Nothing that a layout decides is among it. */
export type Facts = Map<string, unknown>;

const sortedKeys = (_: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** Equal for equal data, whatever the order of its keys. */
export const canonical = (value: unknown): string => JSON.stringify(value, sortedKeys);

/** The properties that only repeat a field. */
const REPEATING = new Set(['description', 'heads']);

export function factsOf(fields: Metadata, properties: Metadata = {}): Facts {
  const facts: Facts = new Map(Object.entries(fields));
  for (const [key, value] of Object.entries(properties))
    if (!(REPEATING.has(key) && facts.has(key))) facts.set(`properties.${key}`, value);
  return facts;
}

/** What only a block has is compared with `asBlock`, since an older file or another config gives the same node none. */
export function nodeFacts(node: Node, asBlock: boolean): Facts {
  const { name, type, geometry, description, rows, holds, direction, visual, metadata } = node;
  // A flowchart has its shape as a property, in the author's words.
  const shape = metadata.shape === undefined && node.shape !== 'box' ? node.shape : undefined;
  const block = asBlock && { shape, direction, paint: visual.paint };
  return factsOf({ name, type, geometry, description, rows, holds, ...block }, metadata);
}

/** With `isTurned`, as if it were written from its other end. */
export function connectionFacts(graph: Graph, connection: Connection, isTurned = false): Facts {
  const { type, arrowStart, arrowEnd, metadata } = connection;
  const { sourceHead, targetHead, sourceLabel, targetLabel, ...properties } = metadata;
  const ends = [
    [connection.source.faceId, sourceHead, sourceLabel],
    [connection.target.faceId, targetHead, targetLabel],
  ];
  const [[fromFace, fromHead, fromLabel], [toFace, toHead, toLabel]] =
    isReversed(connection) === isTurned ? ends : ends.reverse();
  const heads = ['none', 'one', 'both'][Number(arrowStart) + Number(arrowEnd)];
  // A sequence's autonumber follows from a message's place.
  if (traitsOf(graph).hasTimeline) delete properties.number;
  // It changes with each line that is added above it.
  delete properties.foundAt;
  return factsOf({ type, heads, fromFace, toFace, fromHead, toHead, fromLabel, toLabel }, properties);
}

export function changedFields(earlier: Facts, later: Facts): FieldChange[] {
  const changes: FieldChange[] = [];
  for (const field of new Set([...later.keys(), ...earlier.keys()])) {
    const [before, after] = [earlier.get(field), later.get(field)];
    if (before !== after && canonical(before) !== canonical(after))
      changes.push(copyData({ field, before, after }));
  }
  return changes;
}

/** The look follows from the type and the properties, so it is a change only where nothing else is: one made in code. */
export function changedLook<Item extends Node | Connection>(before: Item, after: Item): FieldChange[] {
  const lookOf = ({ visual }: Item): Facts => factsOf({ ...visual, label: undefined, paint: undefined });
  return changedFields(lookOf(before), lookOf(after));
}

/** Each styled stretch of the texts, such as `bold: Cart`. A formula shows in the plain text. */
function stylesOf(runs: RunsByField = {}): string[] {
  const describe = ({ text, kind, script, color, ...flags }: Run): string[] => {
    const marks = Object.keys(flags).filter((key) => key !== 'inset');
    const words = [kind !== 'math' && kind, ...marks.sort(), script, color].filter(Boolean).join(' ');
    return words === '' ? [] : [text === '' ? words : `${words}: ${text.trim()}`];
  };
  return Object.keys(runs)
    .sort()
    .flatMap((field) => runs[field].flatMap(describe));
}

/** New words have new runs, so styles too are a change only where nothing else is. */
export function changedStyles<Item extends Node | Connection>(before: Item, after: Item): FieldChange[] {
  if (!before.runs && !after.runs) return [];
  return changedFields(factsOf({ styles: stylesOf(before.runs) }), factsOf({ styles: stylesOf(after.runs) }));
}
