// Every connection that is not inside a closed part goes into exactly one line.
import { holderOf, withMembers } from '../../../layouts/nesting/members';
import { distance } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { changedConnections } from '../changes';
import { strongest, type Candidate } from './sparsify';
import { endsOf } from './tree';
import type { DetailState, Line, Overview } from './types';

/** For each part, the shown one that stands for it, or -1 where its type is hidden. */
type StandIns = Int32Array;

/** Calls `visit` for each connection that runs between shown parts, with those. */
function eachBetween(
  { scene, isBig }: Overview,
  { hiddenTypes, flow }: DetailState,
  standIns: StandIns,
  visit: (index: number, source: number, target: number) => void,
): void {
  scene.connections.forEach((connection, index) => {
    const [from, to] = isBig ? endsOf(connection) : [connection.source, connection.target];
    const [source, target] = [standIns[from], standIns[to]];
    const { implied, stepOf, type } = connection;
    const isLeftOut = stepOf === undefined ? implied || hiddenTypes?.has(type) : implied && stepOf !== flow;
    if (isLeftOut || source < 0 || target < 0) return;
    if (source !== target || (from === source && to === target)) visit(index, source, target);
  });
}

/** In a diagram that is drawn whole, only the lines of closed parts merge, and each type by itself. */
export function mergeWhole(overview: Overview, state: DetailState, standIns: StandIns): Line[] {
  const lines = new Map<string, Line>();
  eachBetween(overview, state, standIns, (index, source, target) => {
    const own = overview.scene.connections[index];
    const key =
      source === own.source && target === own.target
        ? `${index}`
        : `${source} ${target} ${own.stepOf ?? own.type}`;
    if (!lines.get(key)?.connections.push(index))
      lines.set(key, { index, source, target, connections: [index], isPruned: false });
  });
  return [...lines.values()];
}

/** All the connections from one member of a part to another. `line` has those that the reader has not asked for. */
interface Bundle extends Candidate {
  holder: number;
  line?: Line;
}

/**
 * At rest, a line joins two members of one part, whatever is open inside them: a bundle along the nesting. What the
 * reader asks for leaves its bundle, and comes after the lines at rest. When all is open, all is asked for.
 */
export function mergeBig(
  overview: Overview,
  state: DetailState,
  standIns: StandIns,
  isAllOpen: boolean,
): Line[] {
  const { scene, root, members, tails, heads } = overview;
  const lit = new Set([...(state.lit ?? []), ...changedConnections(scene)]);
  const picked = state.picked === undefined ? -1 : standIns[state.picked];
  const inPicked = new Set(picked < 0 ? [] : withMembers(members, [picked]));
  const [bundles, asked] = [new Map<number, Bundle>(), new Map<number, Line>()];
  const bundleOf = (from: number, to: number, holder: number): Bundle => {
    const known = bundles.get(from * root + to);
    if (known) return known;
    const span = distance(scene.nodes[from].position, scene.nodes[to].position);
    const bundle = { from, to, holder, span, weight: 0 };
    bundles.set(from * root + to, bundle);
    return bundle;
  };

  eachBetween(overview, state, standIns, (index, source, target) => {
    // An end goes to the one shown part that all the line's connections share, if there is one.
    const joined = (line: Line | undefined, tail: number, head: number, isPruned: boolean): Line => {
      if (!line) return { index, source, target, connections: [index], isPruned };
      line.connections.push(index);
      if (line.source !== source) line.source = tail;
      if (line.target !== target) line.target = head;
      return line;
    };
    const ask = (tail: number, head: number): unknown =>
      asked.set(tail * root + head, joined(asked.get(tail * root + head), tail, head, false));
    const [from, to] = tails[index] === heads[index] ? [source, target] : [tails[index], heads[index]];
    const bundle = isAllOpen ? undefined : bundleOf(from, to, holderOf(overview, tails[index]));
    if (bundle) bundle.weight++;
    if (!bundle || lit.has(index)) ask(source, target);
    else if (inPicked.has(source) === inPicked.has(target)) bundle.line = joined(bundle.line, from, to, true);
    else if (inPicked.has(source)) ask(picked, target);
    else ask(source, picked);
  });

  const resting: Line[] = [];
  for (const [holder, own] of groupBy(bundles.values(), ({ holder }) => holder)) {
    // In a picture of two versions, what did not change is pruned.
    const drawn = scene.changes?.steps.length ? [] : strongest(own, members[holder].length);
    for (const { line } of drawn) if (line) line.isPruned = false;
    for (const { line } of own) if (line) resting.push(line);
  }
  const strongestFirst = (lines: Line[]): Line[] =>
    lines.sort((a, b) => b.connections.length - a.connections.length);
  return [...strongestFirst(resting), ...strongestFirst([...asked.values()])];
}
