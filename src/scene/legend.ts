import { groupBy } from '../model/group-by';
import { capitalized } from '../text/capitalized';
import type { LegendEntry, LineLegendEntry, SceneConnection, SceneNode } from './types';

const LABELS = new Map([
  ['dataflow', 'Data flow'],
  ['controlflow', 'Control flow'],
  ['datapath', 'Data path'],
]);

/** What a type is drawn in when its items have no colour in common. */
const NEUTRAL = '#8d96a6';

const commonest = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] =>
  [...groupBy(items, keyOf).values()].reduce((most, next) => (next.length > most.length ? next : most));

/** For each type, its commonest form, in the colour that most of it has: one red node does not make its type red. */
function typical<Item extends { type: string; color: string }>(
  items: readonly Item[],
  formOf: (item: Item) => string,
): (Item & { label: string; count: number })[] {
  return Array.from(groupBy(items, ({ type }) => type).values(), (group) => {
    const [[item], alike] = [commonest(group, formOf), commonest(group, ({ color }) => color)];
    const label = LABELS.get(item.type) ?? capitalized(item.type);
    return {
      ...item,
      color: 2 * alike.length > group.length ? alike[0].color : NEUTRAL,
      label,
      count: group.length,
    };
  });
}

export const legendOf = (nodes: readonly SceneNode[]): LegendEntry[] =>
  typical(nodes, ({ geometry }) => geometry).map(({ type, label, color, geometry, count }) => ({
    type,
    label,
    color,
    geometry,
    count,
  }));

export const lineLegendOf = (connections: readonly SceneConnection[]): LineLegendEntry[] =>
  typical(
    connections.filter(({ implied }) => !implied),
    ({ lineStyle }) => lineStyle,
  ).map(({ type, label, color, lineStyle, count }) => ({ type, label, color, lineStyle, count }));
