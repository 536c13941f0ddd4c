import type { LegendEntry, LineLegendEntry, SceneConnection, SceneNode } from './types';

const LABELS = new Map([
  ['dataflow', 'Data flow'],
  ['controlflow', 'Control flow'],
  ['datapath', 'Data path'],
]);

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** For each type, an item with its commonest look: one node painted red does not make its type red. */
function typical<Item extends { type: string }>(
  items: readonly Item[],
  lookOf: (item: Item) => string,
): (Item & { label: string; count: number })[] {
  return groupBy(items, ({ type }) => type).map((group) => {
    const [item] = groupBy(group, lookOf).reduce((most, next) => (next.length > most.length ? next : most));
    const label = LABELS.get(item.type) ?? item.type[0].toUpperCase() + item.type.slice(1);
    return { ...item, label, count: group.length };
  });
}

export const legendOf = (nodes: readonly SceneNode[]): LegendEntry[] =>
  typical(nodes, ({ color, geometry }) => color + geometry).map(
    ({ type, label, color, geometry, count }) => ({ type, label, color, geometry, count }),
  );

export const lineLegendOf = (connections: readonly SceneConnection[]): LineLegendEntry[] =>
  typical(
    connections.filter(({ implied }) => !implied),
    ({ color, lineStyle }) => color + lineStyle,
  ).map(({ type, label, color, lineStyle, count }) => ({ type, label, color, lineStyle, count }));
