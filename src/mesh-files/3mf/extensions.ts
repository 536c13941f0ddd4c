// The records of the Beam Lattice and Slice extensions. Lengths are in the unit of their model part.
import type { Extensible } from './materials';

export const CAP_MODES = ['sphere', 'hemisphere', 'butt'] as const;
export const CLIPPING_MODES = ['none', 'inside', 'outside'] as const;
export const BALL_MODES = ['none', 'mixed', 'all'] as const;
export const MESH_RESOLUTIONS = ['fullres', 'lowres'] as const;

export type CapMode = (typeof CAP_MODES)[number];

/** A frustum between two vertices of the mesh. What it leaves out, its lattice gives. */
export interface Beam extends Extensible {
  v1: number;
  v2: number;
  r1?: number;
  /** `r1` unless given. */
  r2?: number;
  cap1?: CapMode;
  cap2?: CapMode;
  propertyId?: number;
  p1?: number;
  p2?: number;
}

/** A sphere at the end of a beam. */
export interface Ball extends Extensible {
  vertex: number;
  radius?: number;
  propertyId?: number;
  propertyIndex?: number;
}

export interface BeamSet extends Extensible {
  name?: string;
  identifier?: string;
  /** Places in the lattice's lists. */
  beams?: number[];
  balls?: number[];
}

export interface BeamLattice extends Extensible {
  /** Shorter beams are not built. */
  minLength: number;
  radius: number;
  /** `sphere` unless given. */
  cap?: CapMode;
  /** Which side of the clipping mesh is kept. */
  clippingMode?: (typeof CLIPPING_MODES)[number];
  clippingMeshId?: number;
  /** An object that stands in for the lattice in previews. */
  representationMeshId?: number;
  propertyId?: number;
  propertyIndex?: number;
  /** `mixed` builds the listed balls, and `all` one at the end of every beam. */
  ballMode?: (typeof BALL_MODES)[number];
  ballRadius?: number;
  beams?: Beam[];
  beamSets?: BeamSet[];
  balls?: Ball[];
}

/** Runs from `start` through the end of each segment. Both name vertices of the slice. */
export interface SlicePolygon extends Extensible {
  start: number;
  segments?: (Extensible & { end: number; propertyId?: number; p1?: number; p2?: number })[];
}

export interface Slice extends Extensible {
  zTop: number;
  vertices?: (Extensible & { x: number; y: number })[];
  polygons?: SlicePolygon[];
}

/** The layers of an object. It has either `slices`, or `references` to stacks in other model parts. */
export interface SliceStack extends Extensible {
  kind: 'sliceStack';
  id: number;
  zBottom?: number;
  slices?: Slice[];
  references?: (Extensible & { sliceStackId: number; path: string })[];
}
