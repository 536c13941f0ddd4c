// A closed container is one node, which takes over its members' connections and steps.
import { copyConnection, endsOf, type Connection } from '../model/connection';
import { connectionsTaken, stepsIn, stopsOf } from '../model/flow-steps';
import type { Graph } from '../model/graph';
import { pushTo } from '../model/id-list';
import { hasNotes, isNote } from '../model/kinds';
import { remapLegend } from '../model/legend';
import { copyData } from '../model/plain-data';
import { Selecting } from '../model/queries/select';
import { copyPart } from '../model/queries/subgraph';
import type { FlowPath } from '../model/types';
import { counted } from '../text/count';

/** More labels than this make a line's text longer than its nodes' names. */
const MOST_LABELS = 2;

/** For each node inside a closed container, the outermost such container. */
function standInsOf(whole: Graph, ids: readonly string[]): Map<string, string> {
  const closed = new Set(ids);
  const standIns = new Map<string, string>();
  for (const id of new Selecting(whole).outermostFirst()) {
    const parent = whole.getNode(id)?.parent;
    if (parent !== undefined && (standIns.has(parent) || closed.has(parent)))
      standIns.set(id, standIns.get(parent) ?? parent);
  }
  return standIns;
}

/** It has the first one's id and look. */
function merged(all: readonly Connection[], standIn: (id: string) => string): Connection {
  const connection = copyConnection(all[0]);
  for (const key of ['source', 'target'] as const) {
    const nodeId = standIn(connection[key].nodeId);
    if (nodeId !== connection[key].nodeId) connection[key] = { nodeId };
  }
  if (all.length === 1) return connection;
  const labels = [...new Set(all.flatMap(({ label }) => label || []))];
  const text = labels.length > MOST_LABELS ? counted(all.length, 'connection') : labels.join('\n');
  if (text !== '') [connection.label, connection.visual.label] = [text, { text }];
  connection.metadata.merged = all.length;
  for (const key of ['foundAt', 'foundIn']) delete connection.metadata[key];
  return connection;
}

/** A copy in which those containers are closed, with `closed` to open them by. `whole` stays as it is. */
export function closeContainers(whole: Graph, ids: readonly string[]): Graph {
  const standIns = standInsOf(whole, ids);
  const closed = new Set(standIns.values());
  const standIn = (id: string): string => standIns.get(id) ?? id;
  const bundles = new Map<string, Connection[]>();
  for (const connection of whole.connections.values()) {
    const ends = endsOf(connection);
    const [from, to] = ends.map(standIn);
    if (from === to && ends.some((id) => standIns.has(id))) continue;
    const heads = Number(connection.arrowStart) + Number(connection.arrowEnd);
    const isMerged = closed.has(from) || closed.has(to);
    pushTo(bundles, JSON.stringify(isMerged ? [from, to, heads] : connection.id), connection);
  }
  const lineOf = new Map(
    [...bundles.values()].flatMap((all) => all.map(({ id }) => [id, all[0].id] as const)),
  );

  const flowPaths = whole.getAllFlowPaths().flatMap((path): FlowPath[] => {
    const written = stepsIn(whole, path);
    if (!written.some(({ from, to }) => [from, to].some((id) => closed.has(standIn(id))))) return [path];
    const steps = written
      .filter(({ from, to }) => standIn(from) !== standIn(to) || !(standIns.has(from) || standIns.has(to)))
      .map((step) => ({ from: standIn(step.from), to: standIn(step.to), step }))
      .map(({ step, ...ends }) =>
        copyData({ ...step, ...ends, connectionId: lineOf.get(step.connectionId ?? '') }),
      );
    const course = { nodeSequence: stopsOf(steps), connectionIds: connectionsTaken(steps) };
    return steps.length > 0 ? [{ ...path, ...course, steps }] : [];
  });

  const shown = new Set([...whole.nodes.keys()].filter((id) => !standIns.has(id)));
  const connections = Array.from(bundles.values(), (all) => merged(all, standIn));
  const graph = copyPart(whole, shown, connections, flowPaths);
  for (const [id, container] of standIns) {
    const [member, node] = [whole.nodes.get(id)!, graph.nodes.get(container)!];
    // As in an overview, a boundary that only holds others is not counted.
    const isCounted =
      (member.type !== 'boundary' || !member.isContainer) && !(hasNotes(whole) && isNote(member));
    if (isCounted) node.holds = (node.holds ?? 0) + 1;
  }
  for (const id of closed) {
    const node = graph.nodes.get(id)!;
    // These describe the frame around its members.
    node.geometry = 'cube';
    for (const key of ['scale', 'model']) delete node.metadata[key];
  }
  const holderOf = (id: string): string[] => {
    const connection = whole.getConnection(id);
    return connection && !lineOf.has(id) ? [standIn(connection.source.nodeId)] : [];
  };
  graph.visual.legend = whole.visual.legend?.map((row) => ({
    ...row,
    inside: row.breaches?.flatMap(holderOf),
  }));
  remapLegend(
    graph,
    (id) => (shown.has(id) ? id : undefined),
    (id) => lineOf.get(id),
  );
  if (closed.size > 0) graph.closed = { ids: [...ids], whole };
  return graph;
}

/** An unplaced copy of a view in which some of the containers that it closes are open. */
export function withOpen(view: Graph, opened: ReadonlySet<string>): Graph {
  const { ids, whole } = view.closed!;
  const graph = closeContainers(
    whole,
    ids.filter((id) => !opened.has(id)),
  );
  // The view got its title, its look and its files after it was closed.
  const { name, description, models, graphics, closed } = view;
  const visual = { ...view.visual, legend: graph.visual.legend };
  return Object.assign(graph, { name, description, visual, models, graphics, closed: { ...closed } });
}
