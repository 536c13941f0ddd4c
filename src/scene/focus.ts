import { membersOf, withMembers } from './nesting';
import { firstOfItsKind } from './quiet-lines';
import type { Scene, SceneFlow } from './types';

/** The part of a scene that stays lit while the rest dims. The most important come first. */
export interface Focus {
  nodes: number[];
  connections: number[];
}

/** Past this many lit connections, one line stands for all of a type between two nodes. */
const MOST_REPEATED = 16;

/** A node, what it holds, their connections, and the nodes at the other ends of those. */
export function focusOnNode(scene: Scene, index: number): Focus {
  const own = new Set(withMembers(membersOf(scene.nodes), [index]));
  const nodes = new Set(own);
  const connections: number[] = [];
  scene.connections.forEach(({ source, target, implied }, at) => {
    if (!own.has(source) && !own.has(target)) return;
    nodes.add(source).add(target);
    if (!implied) connections.push(at);
  });
  const isFirst = firstOfItsKind();
  const lit =
    connections.length > MOST_REPEATED
      ? connections.filter((at) => isFirst(scene.connections[at]))
      : connections;
  return { nodes: [...nodes], connections: lit };
}

/** The nodes that a hop leaves and reaches. */
export function endsOfHop(
  scene: Scene,
  { connection, reversed }: SceneFlow['hops'][number],
): [number, number] {
  const { source, target } = scene.connections[connection];
  return reversed ? [target, source] : [source, target];
}

/** A whole flow path, with the hop at `step` first if there is one. */
export function focusOnFlow(scene: Scene, flow: SceneFlow, step?: number): Focus {
  const hops = step === undefined ? flow.hops : [flow.hops[step], ...flow.hops];
  return {
    nodes: [...new Set(hops.flatMap((hop) => endsOfHop(scene, hop)).concat(flow.nodes))],
    connections: [...new Set(hops.map((hop) => hop.connection))],
  };
}
