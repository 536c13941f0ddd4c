import { membersOf, withMembers } from '../../layouts/nesting/members';
import { rivalsIn, stopsOf, type Stop } from './flows/stops';
import { withSupports } from './ground/floors';
import type { Scene, SceneFlow, SceneHop, Theme } from './types';

/** The part of a scene that stays lit while the rest dims. The most important come first. */
export interface Focus {
  nodes: number[];
  connections: number[];
  /** For the connections that lead into or out of one node, which it is. */
  ways?: Map<number, Way>;
}

export type Way = 'incoming' | 'outgoing';

/** Blue and the accent's orange or yellow are told apart with any common colour blindness. */
export const wayColors = ({ dark, accent }: Theme): Record<Way, string> => ({
  incoming: dark ? '#5cb8ff' : '#1467d6',
  outgoing: accent,
});

/** A node, what it holds, their connections, and the nodes at the other ends of those. */
export function focusOnNode(scene: Scene, index: number): Focus {
  const own = new Set(withMembers(membersOf(scene.nodes), [index]).filter((at) => !scene.nodes[at].hidden));
  const nodes = new Set(own);
  const connections: number[] = [];
  const ways = new Map<number, Way>();
  scene.connections.forEach(({ source, target, implied, arrowStart, arrowEnd }, at) => {
    if (implied || (!own.has(source) && !own.has(target))) return;
    // Lit, all the lines inside a part of an overview would bury its members' names.
    if (own.has(source) && own.has(target) && own.size > 1 && scene.mode === 'city') return;
    nodes.add(source).add(target);
    connections.push(at);
    if (own.has(source) !== own.has(target) && arrowStart !== arrowEnd)
      ways.set(at, own.has(source) === arrowEnd ? 'outgoing' : 'incoming');
  });
  const focus = { nodes: [...nodes], connections, ways };
  return scene.mode === 'floors' ? withSupports(scene, own, focus) : focus;
}

/** The nodes that a hop leaves and reaches. */
export function endsOfHop(scene: Scene, { connection, reversed }: SceneHop): [number, number] {
  const { source, target } = scene.connections[connection];
  return reversed ? [target, source] : [source, target];
}

/** A note and what it stands by, or a hop's two ends. */
const nodesOfStop = (scene: Scene, { hop, note, about = [] }: Stop): number[] =>
  hop ? endsOfHop(scene, hop) : [note!, ...about];

/** A whole flow path with its notes. At a `step`, that stop comes first, and the messages that happen instead of it are left out. */
export function focusOnFlow(scene: Scene, flow: SceneFlow, step?: number): Focus {
  const all = stopsOf(scene, flow);
  const stops =
    step === undefined
      ? all
      : [all[step], ...all.filter((other) => !other.hop || rivalsIn(other, all[step]).length === 0)];
  return {
    nodes: [...new Set(stops.flatMap((stop) => nodesOfStop(scene, stop)).concat(flow.nodes))],
    connections: [...new Set(stops.flatMap(({ hop }) => hop?.connection ?? []))],
  };
}
