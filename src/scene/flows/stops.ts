// What a reader steps through: a flow's hops, and in a sequence the notes between them.
import { indexer } from '../../model/id-list';
import { cached } from '../../text/memoize';
import type { Scene, SceneBranch, SceneEvent, SceneFlow, SceneHop } from '../types';

/** It has a hop or a note. Nodes go by their indices. */
export interface Stop extends Pick<SceneEvent, 'within' | 'turn'> {
  hop?: SceneHop;
  note?: number;
  /** The participants that a note stands by. */
  about?: number[];
}

function findStops({ timeline, nodes, connections }: Scene, { hops }: SceneFlow): Stop[] {
  if (!timeline) return hops.map((hop) => ({ hop, within: [] }));
  const [nodeAt, lineAt] = [nodes, connections].map((parts) => indexer(parts.map(({ id }) => id)));
  const taken = new Set(hops.map(({ connection }) => connection));
  // A note goes with the message before it, and those at the very start with the first.
  const around = new Map<number, Stop[]>();
  let run: Stop[] = [];
  // What one version of a diagram lacks hands its turn on.
  let pending: string | undefined;
  for (const { id, about, within, turn = pending } of timeline) {
    const index = (about ? nodeAt : lineAt)(id);
    const isAbsent =
      index < 0 || (about ? nodes[index].hidden : connections[index].implied && !taken.has(index));
    pending = isAbsent ? turn : undefined;
    if (isAbsent) continue;
    if (!about) around.set(index, around.size === 0 ? run : (run = []));
    run.push({
      within,
      turn,
      ...(about && { note: index, about: about.map(nodeAt).filter((at) => at >= 0) }),
    });
  }
  return hops.flatMap((hop) =>
    (around.get(hop.connection) ?? [{ within: [] }]).map((stop) => (stop.about ? stop : { ...stop, hop })),
  );
}

const known = new WeakMap<Scene, Map<SceneFlow, Stop[]>>();

export const stopsOf = (scene: Scene, flow: SceneFlow): Stop[] =>
  cached(
    cached(known, scene, () => new Map<SceneFlow, Stop[]>()),
    flow,
    () => findStops(scene, flow),
  );

/** The branches around `other` that cannot happen together with `stop`. */
export const rivalsIn = (other: Stop, stop: Stop): SceneBranch[] =>
  other.within.filter((branch, depth) => {
    const own = stop.within.at(depth);
    return branch.opener === 'alt' && own?.fragment === branch.fragment && own !== branch;
  });
