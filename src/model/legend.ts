import type { Graph } from './graph';

/** A row that the diagram's text adds to the legend. One that names nothing in the graph is not shown. */
export interface LegendRow {
  label: string;
  nodes?: string[];
  connections?: string[];
  /** Connections that break a rule, which the picture marks. */
  breaches?: string[];
  /** The closed containers that hold more of those. */
  inside?: string[];
}

export function addLegendRow({ visual }: Graph, row: LegendRow): void {
  (visual.legend ??= []).push(row);
}

/** Gives each id its new one, or none, and drops the rows that are left empty. */
export function remapLegend(
  { visual }: Graph,
  nodeOf: (id: string) => string | undefined,
  connectionOf: (id: string) => string | undefined,
): void {
  const remap = (ids: string[] | undefined, idOf: typeof nodeOf): string[] => [
    ...new Set(ids?.flatMap((id) => idOf(id) ?? [])),
  ];
  const rows = (visual.legend ?? []).flatMap(({ label, nodes, connections, breaches, inside }) => {
    const lists = Object.entries({
      nodes: remap(nodes, nodeOf),
      connections: remap(connections, connectionOf),
      breaches: remap(breaches, connectionOf),
      inside: remap(inside, nodeOf),
    }).filter(([, ids]) => ids.length > 0);
    return lists.length > 0 ? [{ label, ...Object.fromEntries(lists) }] : [];
  });
  if (rows.length > 0) visual.legend = rows;
  else delete visual.legend;
}
