import type { Extent } from '../types';

/** What happens next in a sequence. Numbers are the indices of boxes and links. */
export type SequenceEvent =
  | { kind: 'message'; link: number }
  | { kind: 'note'; box: number; side: 'left' | 'right' | 'over'; about: number[] }
  | { kind: 'activate' | 'deactivate' | 'create' | 'destroy'; box: number }
  /** Each `open` has its `end`. `heading` is the room for the word and the guard. */
  | { kind: 'open' | 'branch'; heading: Extent; step: Branch }
  | { kind: 'end' };

/** The word and the guard that start a branch of a fragment. */
export interface Branch {
  kind: string;
  value: string;
}

/** Lengths are down from the centre of the participant. */
export interface Lifeline {
  length: number;
  /** `level` counts the activations that it lies on, from 0. */
  activations: { from: number; to: number; level: number }[];
  isDestroyed?: boolean;
  /** The participant stands at its foot too. */
  isMirrored?: boolean;
}

/** The frame of a fragment, as it stands in the plane z = 0. */
export interface Fragment {
  left: number;
  right: number;
  bottom: number;
  /** How many fragments are around it. */
  level: number;
  /** `top` is where each starts. */
  branches: (Branch & { top: number })[];
}

/** Half the width of a lifeline, and of an activation. One that lies on another stands that much to its right. */
export const HALF_WIDTH = { lifeline: 0.035, activation: 0.15 } as const;

/** The z of the parts, from the back to the front. Messages bow out from z = 0. */
export const DEPTHS = { group: -1.3, fragment: -0.9, nearestFragment: -0.3, note: 0.6 } as const;
