// A sequence's messages and notes in their order, each with the branches that it lies in.
import type { Graph } from '../../model/graph';
import { groupBy } from '../../model/group-by';
import { guidesOf } from '../../model/hints';
import { isBranch, opensFragment, timelineOf } from '../../model/timeline';
import { spoken } from '../spoken';
import type { SceneBranch, SceneEvent, SceneNode } from '../types';

const quoted = (branches: readonly SceneBranch[], joint: string): string =>
  branches.every(({ guard }) => guard)
    ? branches.map(({ guard }) => `“${guard}”`).join(joint)
    : `the ${branches.length > 1 ? 'branches' : 'branch'} above`;

/** More would not fit on a card. */
const MOST_QUOTED = 3;

/** What a reader must know on coming into a further branch, after the `earlier` ones. */
function turnInto(kind: string, earlier: readonly SceneBranch[]): string {
  const [start, joint] = kind === 'and' ? ['At the same time as', ' and '] : ['Instead of', ' or '];
  return `${start} ${earlier.length > MOST_QUOTED ? 'the branches above' : quoted(earlier, joint)}`;
}

/** The same on leaving a fragment, whose last branch would else seem to lead here alone. */
function turnOutOf(branches: readonly SceneBranch[]): string | undefined {
  const [{ kind, guard }] = branches;
  if (kind === 'break') return guard ? `Unless “${guard}”` : 'Unless it broke off';
  if (branches.length < 2) return undefined;
  return kind === 'par' ? 'After the parallel branches' : 'After whichever branch was taken';
}

/** `frames` are the marks of the graph's fragments, if it is laid out as a sequence. */
export function sceneTimeline(graph: Graph, frames: readonly SceneNode[]): SceneEvent[] {
  const guides = groupBy(guidesOf(graph.metadata), ({ source }) => source);
  const events: SceneEvent[] = [];
  const open: SceneBranch[][] = [];
  let [fragments, within, turn]: [number, SceneBranch[], string?] = [0, []];
  for (const step of timelineOf(graph)) {
    const { kind, value } = step;
    if (kind === 'message' || kind === 'note') {
      const about = kind === 'note' ? (guides.get(value) ?? []).map(({ target }) => target) : undefined;
      events.push({ id: value, about, within, turn });
      turn = undefined;
      continue;
    }
    if (kind === 'end') turn = turnOutOf(open.pop()!) ?? turn;
    else if (opensFragment(step) || isBranch(step)) {
      if (opensFragment(step)) open.push([]);
      const branches = open[open.length - 1];
      const { fragment = fragments++, opener = kind } = branches.at(0) ?? {};
      const placed = graph.fragments.at(fragment);
      const [top, bottom = placed?.bottom] = [0, 1].map(
        (at) => placed?.branches.at(branches.length + at)?.top,
      );
      if (branches.length > 0) turn = turnInto(kind, branches);
      branches.push({
        ...{ kind, opener, fragment, guard: spoken(value, step.runs?.value) },
        frame: placed && frames[fragment]?.id,
        band: placed && { left: placed.left, right: placed.right, top: top!, bottom: bottom! },
      });
    } else continue;
    // A `rect` only colours.
    within = open.map((branches) => branches[branches.length - 1]).filter(({ opener }) => opener !== 'rect');
  }
  return events;
}
