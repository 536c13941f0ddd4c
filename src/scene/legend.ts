import { groupBy } from '../model/group-by';
import { capitalized } from '../text/capitalized';
import type { LegendEntry, LineLegendEntry, SceneConnection, SceneNode } from './types';

const LABELS = new Map([
  ['dataflow', 'Data flow'],
  ['controlflow', 'Control flow'],
  ['datapath', 'Data path'],
  ['thing:cloud', 'External'],
  ['thing:bucket', 'Storage'],
]);

/** What a type is drawn in when its items have no colour in common. */
export const NEUTRAL = '#8d96a6';

export const commonest = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] =>
  [...groupBy(items, keyOf).values()].reduce((most, next) => (next.length > most.length ? next : most));

const THING = 'thing:';

/** A node's row of the legend: that of the thing that it looks like, or else that of its type. */
export const legendKeyOf = ({ type, object }: SceneNode): string =>
  object?.figure.kind === 'thing' && object.figure.name !== type ? THING + object.figure.name : type;

/** For each key, its commonest form, in the colour that most of it has: one red node does not make its type red. */
function typical<Item extends { type: string; color: string }>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  formOf: (item: Item) => string,
): (Item & { key: string; label: string; count: number })[] {
  return Array.from(groupBy(items, keyOf), ([key, group]) => {
    const [[item], alike] = [commonest(group, formOf), commonest(group, ({ color }) => color)];
    const label = LABELS.get(key) ?? capitalized(key.replace(THING, ''));
    return {
      ...item,
      color: 2 * alike.length > group.length ? alike[0].color : NEUTRAL,
      key,
      label,
      count: group.length,
    };
  });
}

/** A terrace says what it is by its heading, and a user's model or a closed container by its form. */
const isListed = ({ enclosure, block, model, holds }: SceneNode): boolean =>
  !(enclosure && block?.lying) && !model && !holds;

export const legendOf = (nodes: readonly SceneNode[]): LegendEntry[] =>
  typical(nodes.filter(isListed), legendKeyOf, ({ geometry }) => geometry).map(
    ({ key, type, label, color, geometry, object, count }) => ({
      key,
      type,
      label,
      color,
      geometry,
      object,
      count,
    }),
  );

export const lineLegendOf = (connections: readonly SceneConnection[]): LineLegendEntry[] =>
  typical(
    connections.filter(({ implied, stepOf }) => !implied && stepOf === undefined),
    ({ type }) => type,
    ({ lineStyle }) => lineStyle,
  ).map(({ type, label, color, lineStyle, count }) => ({ type, label, color, lineStyle, count }));
