import { endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { groupBy } from '../group-by';
import type { Node } from '../node';
import { CHANGE_COLORS } from '../palette';
import { copyData } from '../plain-data';
import { hasGuard, isBranch, opensFragment, timelineOf } from '../timeline';
import type { FlowPath } from '../types';
import type { ChangeStep, FrameChange, Version } from './change-steps';
import type { Comparison, Edit } from './compare';
import type { Match } from './match';
import { Merge } from './merge';
import type { Change, FieldChange } from './types';
import { connectionText, describeFields, fieldName, MARKS, nodeText, shortText } from './wording';

/** A few words to stand under a name. */
function remarkOn(fields: readonly FieldChange[] = []): string {
  const remarks = fields.flatMap(({ field, before }) => {
    if (field === 'name') return `was ${before as string}`;
    if (field === 'container') return before === undefined ? 'moved in' : `was in ${before as string}`;
    // The rows carry their own marks, and the geometry follows from the type.
    const isSaid =
      field === 'rows' || (field === 'geometry' && fields.some((other) => other.field === 'type'));
    return isSaid ? [] : fieldName(field);
  });
  return remarks.length > 0 ? `(${remarks.join(', ')})` : '';
}

const marked = ({ change, fields }: Edit<unknown>, text = ''): string =>
  [`${MARKS[change]} ${text}`.trim(), remarkOn(fields)].filter(Boolean).join('\n');

/** The later rows, then those that were removed. The marks go last, since + and − in front are UML's own. */
function mergeRows(before: string[][] = [], after: string[][] = []): string[][] {
  return Array.from({ length: Math.max(before.length, after.length) }, (_, at) => {
    const [earlier, later] = [new Set(before[at]), new Set(after[at])];
    return [
      ...(after[at] ?? []).map((row) => (earlier.has(row) ? row : `${row}  (added)`)),
      ...(before[at] ?? []).filter((row) => !later.has(row)).map((row) => `${row}  (removed)`),
    ];
  });
}

function quieten({ nodes, connections, visual: own }: Graph): void {
  // The legend's colours are gone, and a flow that is shown would cover the marks with its own labels.
  delete own.legend;
  delete own.flow;
  for (const { visual } of nodes.values()) {
    visual.color = CHANGE_COLORS.none;
    delete visual.paint;
  }
  for (const { visual } of connections.values()) {
    visual.color = CHANGE_COLORS.none;
    if (visual.lineStyle === 'thick') visual.lineStyle = 'solid';
  }
}

const noteOn = ({ fields }: Edit<unknown>): string | undefined => fields && describeFields(fields).join('; ');

/** What says that an item changed. Alone, a version shows its own words, so it needs no remark. */
const wordsOf = (edit: Edit<unknown>, version: Version, text?: string): string =>
  marked(version === 'both' ? edit : { ...edit, fields: undefined }, text);

function markNode(match: Match, merge: Merge, version: Version, edit: Edit<Node>): ChangeStep {
  const { change, item, side } = edit;
  const id = merge.idOf('node', item.id, side);
  const node = merge.graph.getNode(id);
  if (node) {
    const earlier = version === 'both' && change === 'changed' && match.nodes.partnerOf(item, side);
    node.name = wordsOf(edit, version, node.name);
    if (earlier && (earlier.rows ?? item.rows)) node.rows = mergeRows(earlier.rows, item.rows);
    node.visual.color = CHANGE_COLORS[change];
    if (change === 'removed')
      Object.assign(node.visual, node.shape ? { paint: { dashed: true } } : { wireframe: true });
  }
  const text = nodeText(match, item, side);
  return { change, kind: 'node', text, note: noteOn(edit), nodes: [id], connections: [] };
}

function markConnection(match: Match, merge: Merge, version: Version, edit: Edit<Connection>): ChangeStep {
  const { change, item, side } = edit;
  const id = merge.idOf('connection', item.id, side);
  const line = merge.graph.getConnection(id);
  if (line) {
    const own = line.visual.lineStyle;
    // Its kind of line may be just what changed.
    const isTold = change === 'changed' && version !== 'both' && own !== 'solid';
    const lineStyle = isTold ? own : change === 'removed' ? 'dashed' : 'thick';
    line.label = wordsOf(edit, version, line.label);
    line.visual = { color: CHANGE_COLORS[change], opacity: 1, lineStyle, label: { text: line.label } };
  }
  return {
    ...{ change, kind: 'connection', text: connectionText(match, item, side), note: noteOn(edit) },
    nodes: endsOf(item).map((end) => merge.idOf('node', end, side)),
    connections: [id],
  };
}

function flowPathStep(match: Match, merge: Merge, version: Version, edit: Edit<FlowPath>): ChangeStep {
  const { change, item } = edit;
  const earlier = version === 'before' && change === 'changed' && match.flowPaths.partnerOf(item, 'after');
  const [path, side] = earlier ? [earlier, 'before' as const] : [item, edit.side];
  return {
    ...{ change, kind: 'flowpath', text: item.name, note: noteOn(edit) },
    nodes: path.nodeSequence.map((id) => merge.idOf('node', id, side)),
    connections: path.connectionIds.map((id) => merge.idOf('connection', id, side)),
  };
}

/** Marks the guards of a sequence, and gives what became of each of its fragments. */
function markFragments({ versions }: Match, { graph, timeline }: Merge, version: Version): FrameChange[] {
  const [earlier, later] = [timelineOf(versions.before), timelineOf(versions.after)];
  // Among both, a fragment that moved may stand twice. Alone it is the one that stayed, so that comes last.
  const sources = new Map(
    version === 'both'
      ? timeline.entries()
      : timeline.toSorted((a, b) => (a.after ?? -1) - (b.after ?? -1)).map((one) => [one[version], one]),
  );
  const frames: FrameChange[] = [];
  const open: number[] = [];
  graph.notation?.timeline?.forEach((step, at) => {
    const { before = -1, after = -1 } = sources.get(at) ?? {};
    const [was, is] = [earlier[before]?.value, later[after]?.value];
    const change = after < 0 ? 'removed' : before < 0 ? 'added' : was === is ? null : 'changed';
    if (opensFragment(step)) open.push(frames.push(null) - 1);
    if (change && (opensFragment(step) || isBranch(step))) frames[open[open.length - 1]] = 'changed';
    // Its end says what became of the whole.
    const ended = step.kind === 'end' ? open.pop() : undefined;
    if (change && ended !== undefined) frames[ended] = change;
    if (!change || !hasGuard(step.kind)) return;
    const remark = change === 'changed' && version === 'both' && was && `(was ${was})`;
    const guard = step.value || (step.kind === 'else' && step.kind);
    step.value = [MARKS[change], guard, remark].filter(Boolean).join(' ');
  });
  return frames;
}

function cycleSteps(match: Match, changes: readonly Change[]): ChangeStep[] {
  const between = groupBy(match.connections.after, (connection) => endsOf(connection).join('\0'));
  return changes.flatMap((change): ChangeStep[] => {
    if (change.kind !== 'connection' || !change.cycle) return [];
    const ring = change.cycle.concat(change.cycle[0]);
    const connections = change.cycle.flatMap(
      (id, at) =>
        (between.get(`${id}\0${ring[at + 1]}`) ?? between.get(`${ring[at + 1]}\0${id}`))?.[0].id ?? [],
    );
    const text = ring.map((id) => shortText(match, id, 'after')).join(' → ');
    return [{ change: 'added', kind: 'cycle', text, nodes: change.cycle, connections }];
  });
}

/**
 * Both versions as one graph, or one of them alone, which is yet to be placed. What changed has a mark before its text,
 * a colour and a kind of line; the rest is grey. So any format draws a change as it would a diagram.
 * A changed node has its later container and shape. A changed flow path has no mark, and lights up at its step.
 */
export function changeGraph(
  comparison: Comparison,
  changes: readonly Change[],
  version: Version = 'both',
): Graph {
  const { match, nodes, connections, flowPaths } = comparison;
  const merge = new Merge(match, version);
  quieten(merge.graph);
  const steps: ChangeStep[] = [
    ...nodes.map((edit) => markNode(match, merge, version, edit)),
    ...connections.map((edit) => markConnection(match, merge, version, edit)),
    ...flowPaths.map((edit) => flowPathStep(match, merge, version, edit)),
    ...cycleSteps(match, changes),
  ];
  const frames = markFragments(match, merge, version);
  merge.graph.metadata.changes = copyData({ version, steps, frames });
  return merge.graph;
}
