// From the graph of two versions to that of one alone, and back. Each is a whole graph, so whatever is asked of it is that version's.
import { Graph } from '../graph';
import { writeCompactGraph } from '../json-writer';
import { changesIn, isAbsentFrom, type ChangeStep, type StoredVersion, type Version } from './change-steps';

/** The graphs that have been read of one diagram. Each of them leads here. */
const families = new WeakMap<Graph, Map<Version, Graph>>();

/** Without its models, which all versions share. */
const jsonOf = (graph: Graph): ReturnType<typeof writeCompactGraph> =>
  writeCompactGraph(Object.assign(Object.create(graph) as Graph, { models: new Map(), metadata: {} }));

/** Both are placed. */
export function storedVersion(both: Graph, alone: Graph): StoredVersion {
  const [shared, own] = [jsonOf(both), jsonOf(alone)];
  const shortened = <Item extends { id: string }>(items: Item[], others: Item[]): (Item | string)[] => {
    const known = new Set(others.map((other) => JSON.stringify(other)));
    return items.map((item) => (known.has(JSON.stringify(item)) ? item.id : item));
  };
  const graphics = new Set(shared.graphics?.map(({ name }) => name));
  return {
    ...own,
    nodes: shortened(own.nodes, shared.nodes),
    connections: shortened(own.connections, shared.connections),
    metadata: alone.metadata,
    graphics: own.graphics?.filter(({ name }) => !graphics.has(name)) ?? [],
  };
}

function readVersion(both: Graph, stored: StoredVersion): Graph {
  const shared = jsonOf(both);
  const inFull = <Item extends { id: string }>(items: (Item | string)[], others: Item[]): unknown[] => {
    const known = new Map<unknown, Item>(others.map((other) => [other.id, other]));
    return items.map((item) => known.get(item) ?? item);
  };
  return Graph.fromJSON({
    ...stored,
    nodes: inFull(stored.nodes, shared.nodes),
    connections: inFull(stored.connections, shared.connections),
  });
}

/** Of a version, an earlier release stored only what it lacks, and the words of its nodes. */
function deriveVersion(both: Graph, version: Exclude<Version, 'both'>, steps: ChangeStep[]): Graph {
  const graph = Graph.fromJSON({
    ...jsonOf(both),
    metadata: { ...both.metadata, changes: { version, steps } },
  });
  for (const { change, kind, text, nodes, connections, [version]: wording } of steps) {
    if (wording) Object.assign(graph.getNode(nodes[0]) ?? {}, { name: wording.text, rows: wording.rows });
    if (!isAbsentFrom(version, change)) continue;
    if (kind === 'node') graph.removeNode(nodes[0]);
    if (kind === 'connection') graph.removeConnection(connections[0]);
    if (kind === 'flowpath') graph.removeFlowPath(graph.getFlowPathByName(text)?.id ?? '');
  }
  return graph;
}

/** `graph` may be of any version. An ordinary graph is its own. */
export function versionOf(graph: Graph, version: Version): Graph {
  const family = families.get(graph) ?? new Map<Version, Graph>([['both', graph]]);
  const both = family.get('both') as Graph;
  const changes = changesIn(both.metadata);
  if (!changes || version === 'both' || family.has(version)) return family.get(version) ?? both;
  const stored = changes.versions[version];
  const isStored = Array.isArray(stored?.nodes) && Array.isArray(stored.connections);
  const alone = isStored ? readVersion(both, stored) : deriveVersion(both, version, changes.steps);
  for (const [name, graphic] of both.graphics) alone.graphics.set(name, graphic);
  Object.assign(alone, { models: both.models, visual: { ...both.visual, dialect: alone.visual.dialect } });
  families.set(both, family.set(version, alone)).set(alone, family);
  return alone;
}

export const areVersions = (one: Graph, other: Graph): boolean =>
  versionOf(one, 'both') === versionOf(other, 'both');

/** Whether they are two versions of a diagram, with everything in the same place. */
export const shareLayout = (one: Graph, other: Graph): boolean =>
  one !== other &&
  areVersions(one, other) &&
  ![one, other].some(({ metadata }) => changesIn(metadata)?.isApart);

/** The graph to ask what leads where. Both versions together have paths and cycles that neither has. */
export const askedOf = (graph: Graph): Graph =>
  graph === versionOf(graph, 'both') ? versionOf(graph, 'after') : graph;
