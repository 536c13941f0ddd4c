import type { Metadata } from './types';

export interface AlignmentHint {
  mode: 'row' | 'column';
  nodeIds: string[];
}

/** A link that steers the layout and is no connection. */
export interface GuideHint {
  source: string;
  target: string;
}

// Metadata is open to callers and to `word: value` headers, so its shape is checked on each read.
function entriesOf<Hint>(value: unknown, isSound: (entry: Partial<Hint>) => boolean): Hint[] {
  if (!Array.isArray(value)) return [];
  return value.filter(
    (entry) => typeof entry === 'object' && entry && isSound(entry as Partial<Hint>),
  ) as Hint[];
}

export const alignmentsOf = (metadata: Metadata): AlignmentHint[] =>
  entriesOf<AlignmentHint>(
    metadata.alignments,
    ({ mode, nodeIds }) => (mode === 'row' || mode === 'column') && Array.isArray(nodeIds),
  );

export const guidesOf = (metadata: Metadata): GuideHint[] =>
  entriesOf<GuideHint>(metadata.guides, ({ source, target }) => source !== undefined && target !== undefined);

/** Takes the nodes that fail `keep` out of the layout hints. */
export function pruneHints(metadata: Metadata, keep: (nodeId: string) => boolean): void {
  if (Array.isArray(metadata.alignments)) {
    metadata.alignments = alignmentsOf(metadata)
      .map(({ mode, nodeIds }) => ({ mode, nodeIds: nodeIds.filter(keep) }))
      .filter(({ nodeIds }) => nodeIds.length > 1);
  }
  if (Array.isArray(metadata.guides)) {
    metadata.guides = guidesOf(metadata).filter(({ source, target }) => keep(source) && keep(target));
  }
}
