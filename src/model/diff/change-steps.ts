// What a graph that holds two versions of a diagram says about them, in `metadata.changes`.
import { isRecord } from '../plain-data';
import type { CompactGraph, ConnectionJSON, Metadata } from '../types';
import type { ChangeType } from './types';

export const VERSIONS = ['before', 'both', 'after'] as const;
export type Version = (typeof VERSIONS)[number];

/** What a node or a connection says in one version. */
export interface Wording {
  /** A name, or a label. */
  text: string;
  rows?: string[][];
}

/** One thing to show a reviewer. */
export interface ChangeStep {
  change: ChangeType;
  kind: 'node' | 'connection' | 'flowpath' | 'cycle';
  text: string;
  /** What changed in it. */
  note?: string;
  /** The ids of what it is about. For a node or a connection, the first of its list is that itself. */
  nodes: string[];
  connections: string[];
  /** Of a node that changed, in a graph from before `versions` were stored. */
  before?: Wording;
  after?: Wording;
}

/** What became of a sequence's fragment. */
export type FrameChange = ChangeType | null;

/** A version alone, placed. In place of a node or a connection that is just as in the graph of both, it has the id. */
export interface StoredVersion extends Omit<CompactGraph, 'nodes' | 'connections'> {
  nodes: (CompactGraph['nodes'][number] | string)[];
  connections: (ConnectionJSON | string)[];
}

export interface Changes {
  /** What the graph is of. */
  version: Version;
  /** Each version has all of them, also those about what it lacks. */
  steps: ChangeStep[];
  /** In the order of the graph's fragments. */
  frames: FrameChange[];
  /** Of a version alone: the layout of both would have been untrue to it, so it has its own. */
  isApart: boolean;
  /** Of a version alone: nodes that stand near the changes which it lacks, so that the same parts are open. */
  near: string[];
  /** Only in a page's graph of both. */
  versions: Partial<Record<Version, StoredVersion>>;
}

export const isAbsentFrom = (version: Version, change?: ChangeType): boolean =>
  change === (version === 'before' ? 'added' : 'removed') && version !== 'both';

const CHANGES: unknown[] = ['added', 'removed', 'changed'];

const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((one) => typeof one === 'string');

const isWording = (value: unknown): boolean =>
  value === undefined ||
  (isRecord(value) &&
    typeof value.text === 'string' &&
    (value.rows === undefined || (Array.isArray(value.rows) && value.rows.every(isTexts))));

const isStep = (step: unknown): step is ChangeStep =>
  isRecord(step) &&
  CHANGES.includes(step.change) &&
  [[step.kind, step.text, step.note ?? ''], step.nodes, step.connections].every(isTexts) &&
  [step.before, step.after].every(isWording);

/** Undefined for an ordinary graph. Metadata is open to callers, so its shape is checked on each read. */
export function changeStepsOf({ changes }: Metadata): ChangeStep[] | undefined {
  return isRecord(changes) && Array.isArray(changes.steps) ? changes.steps.filter(isStep) : undefined;
}

export function changesIn(metadata: Metadata): Changes | undefined {
  const steps = changeStepsOf(metadata);
  if (!steps) return undefined;
  const { version, frames, isApart, near, versions } = metadata.changes as Metadata;
  return {
    version: VERSIONS.find((known) => known === version) ?? 'both',
    steps,
    frames: Array.isArray(frames)
      ? frames.map((one: FrameChange) => (CHANGES.includes(one) ? one : null))
      : [],
    isApart: isApart === true,
    near: isTexts(near) ? (near as string[]) : [],
    versions: isRecord(versions) ? versions : {},
  };
}

/** The nodes that changed, and the ends of the connections that changed between two nodes that did not. */
export function changedIds(steps: readonly ChangeStep[]): string[] {
  const changed = new Set(steps.flatMap(({ kind, nodes }) => (kind === 'node' ? nodes : [])));
  return steps.flatMap(({ kind, nodes }) =>
    kind === 'node' || (kind === 'connection' && !nodes.some((end) => changed.has(end))) ? nodes : [],
  );
}
