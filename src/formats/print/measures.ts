// A printable model is built in millimetres with z up, centred over the origin, and is read from above.
import { clamp, type Vec3 } from '../../geometry/vector';
import type { ColoredMesh } from '../../mesh-files/types';

/** No part is thinner than this: three lines of a 0.4 mm nozzle. */
export const THINNEST = 1.2;
/** Struts drown a node that is smaller than this. */
export const READABLE_NODE = 3.2;
/** The size of letters whose strokes are as wide as a line of a 0.4 mm nozzle, and of those for a 0.2 mm nozzle. */
export const [GOOD_EM, LEAST_EM] = [3, 1.5];
/** In ems, at each end of a tag. */
export const TAG_PADDING = 0.2;

/** A closed piece of the model. Triangles without a colour of their own take `color`. */
export interface Shell {
  mesh: ColoredMesh;
  color: string;
}

export const painted = (meshes: ColoredMesh[], color: string): Shell[] =>
  meshes.map((mesh) => ({ mesh, color }));

/** The room that a model has, and what the stand takes of it. */
export class Room {
  readonly size: number;
  readonly margin: number;
  /** Its thickness: 0 without a stand. */
  readonly plate: number;
  /** From the bed to the lowest node. */
  readonly floor: number;
  /** Where what stands on the plate begins, deep inside it. */
  readonly foot: number;

  /** A relief lies right on the plate, and anything else stands clear of it. */
  constructor(size: number, stand: boolean, isRelief: boolean) {
    this.size = size;
    this.margin = clamp(size / 36, 2.5, 30);
    this.plate = stand ? clamp(size / 75, THINNEST + 0.1, 8) : 0;
    this.floor = stand ? this.plate + (isRelief ? 0.4 : Math.max(1.5, this.margin / 3)) : this.margin;
    this.foot = stand ? 0.05 * this.plate : this.floor - THINNEST - 0.05;
  }

  /** Millimetres for each world unit, when `apron` of the plate's depth is kept for lettering. */
  scaleFor({ x, y, z }: Vec3, apron: number): number {
    const across = this.size - 2 * this.margin;
    return Math.min(
      across / x,
      (across - apron) / y,
      (this.size - this.floor - this.margin) / z,
      this.size / 2,
    );
  }
}
