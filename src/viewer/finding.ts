// What the viewer's search finds in a diagram: nodes, the labels of lines, and what flows say at their stops.
import { factsOf } from '../model/node-facts';
import { stopsOf } from '../scene/flows/stops';
import { placeOfNote, wayOf, wordsOfBranch } from '../scene/flows/words';
import { endsOf } from '../scene/overview/tree';
import { isOwn } from '../scene/owners';
import { pathOf } from '../scene/paths';
import type { Scene, SceneConnection } from '../scene/types';
import type { Choice } from './choices';
import { RANK, type Match, type Query } from './matching';
import { toldKindOf } from './ui/details';

export interface Searched extends Scene {
  /** The labelled connections in closed containers, each with the node that leads there. */
  inner?: (Pick<SceneConnection, 'source' | 'target' | 'label'> & { seek: number })[];
}

export interface Found extends Match {
  text: string;
  /** Where it is, in words. */
  place: string;
  /** The node that it is. */
  node?: number;
  /** What choosing it picks, or the id of a node that may be in a closed container. */
  goal: Choice | string;
}

/** The best first. With nothing typed, all the nodes. */
export function find(scene: Searched, query: Query): Found[] {
  const { nodes, connections, flows, timeline, inner = [] } = scene;
  const [found, said]: Found[][] = [[], []];
  const say = (text: string | undefined, place: () => string, goal: Found['goal']): void => {
    const rank = text && query.text ? query.rankOf(text) : undefined;
    if (rank === undefined) return;
    // After the nodes whose names match as well.
    said.push({
      rank: Math.max(rank, RANK.fact) + 0.5,
      text: query.around(text!),
      place: '',
      reason: place(),
      goal,
    });
  };
  const [notes, messages] = [new Map<number, Partial<Found>>(), new Set<number>()];
  flows.forEach((own, flow) => {
    say(own.name, () => 'Flow path', { flow });
    const guards = new Set<unknown>();
    stopsOf(scene, own).forEach((stop, step) => {
      const [{ hop, note, within }, goal] = [stop, { flow, step }];
      for (const branch of within)
        if (guards.size < guards.add(branch).size) say(branch.guard, () => wordsOfBranch(branch), goal);
      if (!hop)
        return void notes.set(note!, {
          goal,
          text: query.around(nodes[note!].name),
          reason: placeOfNote(scene, stop),
        });
      const place = (): string => wayOf(scene, hop).join('') + (timeline ? '' : ` · ${own.name}`);
      if (timeline) messages.add(hop.connection);
      // A step that only repeats its connection's label is found as that line.
      if (timeline || hop.label !== connections[hop.connection].label) say(hop.label, place, goal);
      say(hop.note, place, goal);
    });
  });
  const way = (source: number, target: number) => (): string =>
    `${nodes[source].name} → ${nodes[target].name}`;
  connections.forEach((connection, index) => {
    if (!isOwn(connection) || messages.has(index) || (connection.change && connection.implied)) return;
    const { source, target, label } = connection;
    say(label, way(...endsOf(connection)), {
      line: { index, source, target, connections: [index], isPruned: false },
    });
  });
  for (const { source, target, label, seek } of inner) say(label, way(source, target), nodes[seek].id);

  nodes.forEach((own, node) => {
    const { id, name, rows, hasMadeUpId, hidden } = own;
    if (!isOwn(own) || hidden) return;
    const path = pathOf(scene, node);
    const byPath = query.text.includes('/') ? query.matchPath(path) : undefined;
    const byFacts = query.match({ ...factsOf(own, own.properties), rows, hasMadeUpId });
    const match = byPath && byPath.rank < (byFacts?.rank ?? Infinity) ? byPath : byFacts;
    if (!match) return;
    const place = path.at(-2) ?? toldKindOf(scene, own);
    found.push({ ...match, text: name, place, goal: id, node, ...notes.get(node) });
  });
  found.sort((a, b) => nodes[b.node!].importance - nodes[a.node!].importance);
  return found.concat(said).sort((a, b) => a.rank - b.rank);
}
