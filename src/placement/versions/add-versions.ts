import { LOOKS } from '../../../layouts/modes';
import { UNTITLED } from '../../compiler/assemble';
import type { Config } from '../../compiler/config';
import { changeGraph } from '../../model/diff/change-graph';
import { changedIds, changeStepsOf } from '../../model/diff/change-steps';
import type { Comparison } from '../../model/diff/compare';
import type { Change } from '../../model/diff/types';
import { storedVersion } from '../../model/diff/versions';
import type { Graph } from '../../model/graph';
import type { Node } from '../../model/node';
import type { Metadata } from '../../model/types';
import { arrange } from '../arrange';
import { sequenceFor } from './sequence';
import { borrowLayout } from './shared-layout';

/** For each changed node that the version lacks, one that it has in the same part, or else in the part around that. */
function nodesNear(both: Graph, alone: Graph): string[] {
  const partOf = ({ parent, group }: Node): string => JSON.stringify([parent, group]);
  const kept = [...both.nodes.values()].filter(({ id }) => alone.nodes.has(id));
  const members = new Map(kept.map((node) => [partOf(node), node.id]));
  const lacking = changedIds(changeStepsOf(both.metadata) ?? []).filter((id) => !alone.nodes.has(id));
  const near = lacking.flatMap((id) => {
    let node = both.getNode(id);
    while (node && !members.has(partOf(node))) node = both.getNode(node.parent ?? '');
    return (node && members.get(partOf(node))) ?? [];
  });
  return [...new Set(near)];
}

/**
 * Stores each version alone in the placed graph of both, for a page to switch to. A version keeps the layout of both
 * wherever that is true to it, and otherwise gets its own.
 */
export function addVersions(
  both: Graph,
  comparison: Comparison,
  changes: readonly Change[],
  config: Pick<Config, 'layout'>,
): void {
  if (changes.length === 0) return;
  const { mode } = both.placement;
  const versions = (['before', 'after'] as const).map((side) => {
    const alone = changeGraph(comparison, changes, side);
    if (alone.name === UNTITLED) alone.name = both.name;
    alone.description = both.description;
    const isAlike = alone.notation?.kind === both.notation?.kind;
    const placed =
      isAlike && (mode === 'sequence' ? sequenceFor(both, alone, comparison.match, side, config) : both);
    const isApart = !placed || !borrowLayout(alone, placed);
    if (isApart) {
      if (isAlike) alone.visual.look ??= LOOKS.find((look) => look === mode);
      if (both.visual.detail === 'all') alone.visual.detail = 'all';
      arrange(alone, config);
    }
    Object.assign(alone.metadata.changes as Metadata, { isApart, near: nodesNear(both, alone) });
    return [side, storedVersion(both, alone)] as const;
  });
  (both.metadata.changes as Metadata).versions = Object.fromEntries(versions);
}
