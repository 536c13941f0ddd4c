// What a graph that holds two versions of a diagram says about them, in `metadata.changes`.
import { isRecord } from '../plain-data';
import type { Metadata } from '../types';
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
  /** Only for a node or a connection that changed. */
  before?: Wording;
  after?: Wording;
}

const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((one) => typeof one === 'string');

const isWording = (value: unknown): boolean =>
  value === undefined ||
  (isRecord(value) &&
    typeof value.text === 'string' &&
    (value.rows === undefined || (Array.isArray(value.rows) && value.rows.every(isTexts))));

const isStep = (step: unknown): step is ChangeStep =>
  isRecord(step) &&
  ['added', 'removed', 'changed'].includes(step.change as string) &&
  [[step.kind, step.text, step.note ?? ''], step.nodes, step.connections].every(isTexts) &&
  [step.before, step.after].every(isWording);

/** Undefined for an ordinary graph. Metadata is open to callers, so its shape is checked on each read. */
export function changeStepsOf({ changes }: Metadata): ChangeStep[] | undefined {
  return isRecord(changes) && Array.isArray(changes.steps) ? changes.steps.filter(isStep) : undefined;
}
