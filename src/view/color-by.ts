import type { Graph } from '../model/graph';
import { groupBy } from '../model/group-by';
import { addLegendRow } from '../model/legend';
import { CATEGORY_COLORS, NO_CATEGORY_COLOR } from '../model/palette';
import { valuesOf, type Selecting } from '../model/queries/select';

/** Each node's value of a property. A node without one has that of its container. */
export function valuesByNode(selecting: Selecting, key: string): Map<string, string> {
  const { nodes } = selecting.graph;
  const values = new Map<string, string>();
  for (const id of selecting.outermostFirst()) {
    const node = nodes.get(id)!;
    const value = valuesOf(node, key).join(', ') || values.get(node.parent ?? id);
    if (value) values.set(id, value);
  }
  return values;
}

/** Of the legend's row for the nodes that have no value. */
export const labelOfRest = (key: string): string => `No ${key}`;

/** Past the palette, hues are a golden angle apart, so that each is far from those just before it. */
const colorAt = (at: number): string =>
  CATEGORY_COLORS[at] ?? `hsl(${Math.round(at * 137.5) % 360}, 55%, 52%)`;

/** `values` are those of the whole model, so that a value has one colour in all its views, while the palette lasts. */
export function colorBy(view: Graph, key: string, values: ReadonlyMap<string, string>): void {
  const others = view.visual.legend ?? [];
  // A colour that has its own row in the legend stays.
  const explained = new Set(others.flatMap(({ nodes = [] }) => nodes));
  const recolored = [...view.nodes.values()].filter(
    ({ id, metadata }) => !explained.has(id) || metadata.color === undefined,
  );
  const groups = groupBy(recolored, ({ id }) => values.get(id));
  const all = [...new Set(values.values())];
  const order = all.length > CATEGORY_COLORS.length ? all.filter((value) => groups.has(value)) : all;
  const colors = new Map<string | undefined, string>(order.map((value, at) => [value, colorAt(at)]));
  for (const [value, nodes] of groups) {
    for (const node of nodes) {
      node.visual.color = colors.get(value) ?? NO_CATEGORY_COLOR;
      delete node.visual.paint;
    }
  }
  view.visual.legend = [];
  for (const value of order) {
    const nodes = groups.get(value)?.map(({ id }) => id);
    if (nodes) addLegendRow(view, { label: value, nodes });
  }
  const grey = groups.get(undefined)?.filter(({ isContainer }) => !isContainer) ?? [];
  if (grey.length > 0) addLegendRow(view, { label: labelOfRest(key), nodes: grey.map(({ id }) => id) });
  view.visual.legend.push(...others);
  view.visual.colorBy = key;
}
