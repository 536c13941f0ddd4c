// Where each line of one scene belongs in another.
import { Path } from '../../geometry/path';
import { add, lerp, subtract, type Vec3 } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import type { Scene, SceneConnection } from '../../scene/types';
import { keyOf, moved, type NodeGoal } from './node-goals';

export interface LineGoal {
  twin?: SceneConnection;
  /** For a share of the line's length: its point here, and there. */
  at: (share: number) => [Vec3, Vec3];
  /** The shares at which it bends in either scene, and its ends. */
  bends: number[];
}

/** In shares of a line's length. Bends that are nearer are one, or the piece between them would have no direction. */
const NEAREST = 1e-4;

const drawn = ({ connections }: Scene): SceneConnection[] => connections.filter(({ implied }) => !implied);

/** Its ends by their ids, or by those of the containers that are closed over them in the other scene. */
const endsOf = ({ nodes }: Scene, goals: NodeGoal[], { source, target }: SceneConnection): string =>
  JSON.stringify([source, target].map((end) => goals[end].within ?? keyOf(nodes[end])));

/** A connection's id is only its place in the text, so lines pair up by their ends: first those with one label. */
export function twinLines(
  [scene, goals]: [Scene, NodeGoal[]],
  [other, otherGoals]: [Scene, NodeGoal[]],
): Map<SceneConnection, SceneConnection | undefined> {
  const theirs = groupBy(drawn(other), (line) => endsOf(other, otherGoals, line));
  const twins = new Map<SceneConnection, SceneConnection | undefined>();
  for (const [ends, lines] of groupBy(drawn(scene), (line) => endsOf(scene, goals, line))) {
    const all = theirs.get(ends) ?? [];
    const byLabel = groupBy(all, ({ label }) => label);
    const alike = lines.map(({ label }) => byLabel.get(label)?.shift());
    const left = [...byLabel.values()].flat();
    lines.forEach((line, at) => {
      const isMerged = (goals[line.source].within ?? goals[line.target].within) !== undefined;
      twins.set(line, alike[at] ?? left.shift() ?? (isMerged ? all[0] : undefined));
    });
  }
  return twins;
}

/** A line with a twin takes its course. Any other holds on to its two nodes. */
export function lineGoal(
  line: SceneConnection,
  twin: SceneConnection | undefined,
  goals: NodeGoal[],
): LineGoal {
  const [own, other] = [line, twin ?? line].map(({ points }) => new Path(points));
  const moves = [line.source, line.target].map((end) => goals[end].move);
  const [start, end] = [own.at(0), own.at(own.length)].map((point, at) =>
    subtract(moved(point, moves[at]), point),
  );
  const bends = [own, other]
    .flatMap(({ distances, length }) => distances.map((along) => along / length))
    .sort((a, b) => a - b)
    .filter((share, at, all) => share > all[at - 1] + NEAREST && share < 1 - NEAREST);
  return {
    twin,
    bends: [0, ...bends, 1],
    at: (share) => {
      const point = own.at(share * own.length);
      if (twin) return [point, other.at(share * other.length)];
      return [point, moves[0] === moves[1] ? moved(point, moves[0]) : add(point, lerp(start, end, share))];
    },
  };
}
