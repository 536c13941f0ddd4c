// The rows that a diagram's text adds to the legend, and the mark on a connection that breaks a rule.
import type { Connection } from '../model/connection';
import type { Graph } from '../model/graph';
import { indexer } from '../model/id-list';
import { BREACH_COLOR } from '../model/palette';
import { commonest, NEUTRAL } from './legend';
import type { OwnLegendEntry, Scene } from './types';

/** The graph's connections as they are drawn. The graph keeps the look that its author gave them. */
export function withBreaches({ connections, visual }: Graph): Connection[] {
  if (!visual.legend) return [...connections.values()];
  const broken = new Set(visual.legend.flatMap(({ breaches = [] }) => breaches));
  const mark = { color: BREACH_COLOR, lineStyle: 'thick', opacity: 1 } as const;
  return Array.from(connections.values(), (each) =>
    broken.has(each.id)
      ? Object.assign(Object.create(each) as Connection, { visual: { ...each.visual, ...mark } })
      : each,
  );
}

/** Each row shows what most of its nodes or connections look like in the scene. */
export function addOwnLegend(scene: Scene, graph: Graph): void {
  const { legend, colorBy } = graph.visual;
  if (!legend) return;
  const among = <Item>(items: Item[], keys: Iterable<string>) => {
    const indexOf = indexer(keys);
    return (ids: readonly string[]): Item[] => ids.flatMap((id) => items[indexOf(id)] ?? []);
  };
  const [nodesOf, linesOf] = [
    among(scene.nodes, graph.nodes.keys()),
    among(scene.connections, graph.connections.keys()),
  ];
  scene.ownLegend = legend.flatMap(
    ({ label, nodes = [], connections = [], breaches = [], inside = [] }): OwnLegendEntry[] => {
      const [members, lines] = [nodesOf(nodes), linesOf([...connections, ...breaches])];
      const holders = nodesOf(inside).map(({ name }) => name);
      if (lines.length === 0 && holders.length > 0)
        return [
          { label: `${label} (inside ${holders.join(', ')})`, color: BREACH_COLOR, lineStyle: 'thick' },
        ];
      if (lines.length > 0) {
        const [{ color, lineStyle }] = commonest(lines, (line) => line.color + line.lineStyle);
        return [{ label, color, lineStyle }];
      }
      const colors = members.map(({ color, block, isPainted }) =>
        block && isPainted && !block.lying ? block.side : color,
      );
      return colors.length > 0 ? [{ label, color: commonest(colors, String)[0] }] : [];
    },
  );
  // Colours now tell the values apart, not the types.
  if (colorBy !== undefined) scene.legend = scene.legend.map((entry) => ({ ...entry, color: NEUTRAL }));
}
