import type { TriangleMesh } from '../geometry/mesh';
import type { Surface } from '../geometry/surface';
import type { Transform } from '../geometry/transform';
import type { DecoderJob } from './decoders/jobs';

export interface ColoredMesh extends TriangleMesh {
  name?: string;
  /** #rrggbb for each triangle that has a colour. */
  colors?: (string | undefined)[];
}

export interface PlacedMesh extends ColoredMesh {
  /** The same triangles with their normals, materials and textures, if the file gives any. */
  surfaces?: () => Surface[];
}

/** One use of surfaces that others may share. */
export interface Instance {
  name?: string;
  surfaces: Surface[];
  transform: Transform;
}

/** What the numbers of a file mean. */
export interface Space {
  millimetresPerUnit: number;
  up: 'y' | 'z';
}

export interface MaterialSummary {
  kind: string;
  name?: string;
  color?: string;
}

/** The shapes and colours of a 3D file of any format. */
export interface MeshFile {
  space: Space;
  /** Each use of each mesh, in its place. */
  placed: PlacedMesh[];
  /** Each mesh once, however often it is used. */
  distinct: TriangleMesh[];
  materials: MaterialSummary[];
  /** Whether it holds animations, which act on none of the above. */
  animated?: boolean;
  /** What had to be left out. */
  warnings: string[];
}

/**
 * A reader at work. It yields the path of each further file that it needs, or a job for a decoder, and is
 * handed the bytes or thrown the error. So one reader serves both blocking and async callers.
 */
export type Reading<Result> = Generator<string | DecoderJob, Result, Uint8Array>;

/** The file is at fault, not the program. */
export class MeshFileError extends Error {
  override readonly name = 'MeshFileError';
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

export function fail(message: string, line?: number): never {
  throw new MeshFileError(message, line);
}
