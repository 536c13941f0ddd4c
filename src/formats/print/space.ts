import type { BoundingBox } from '../../geometry/box';
import { distance, lerp, type Vec3 } from '../../geometry/vector';

export const STRUT = 1;
/** A cage's bar, or a post. */
export const FRAME = 2;
export const SOLID = 4;
export const TAG = 8;

const CELLS = 180;

/** What fills each part of the room, cell by cell, as a sum of the kinds above. */
export class Space {
  readonly cell: number;
  private readonly cells = new Uint8Array(CELLS ** 3);

  constructor(size: number) {
    this.cell = size / CELLS;
  }

  private indexOf({ x, y, z }: Vec3): number | undefined {
    const steps = [x / this.cell + CELLS / 2, y / this.cell + CELLS / 2, z / this.cell].map(Math.floor);
    if (steps.some((step) => step < 0 || step >= CELLS)) return undefined;
    return (steps[0] * CELLS + steps[1]) * CELLS + steps[2];
  }

  /** Whether `test` holds for any cell whose centre is in the box, once that is grown by `margin`. */
  private someIn({ min, max }: BoundingBox, margin: number, test: (index: number) => boolean): boolean {
    const first = (value: number, shift: number): number =>
      Math.max(0, Math.ceil((value - margin) / this.cell + shift - 0.5));
    const last = (value: number, shift: number): number =>
      Math.min(CELLS - 1, Math.floor((value + margin) / this.cell + shift - 0.5));
    const [bottom, top] = [first(min.z, 0), last(max.z, 0)];
    for (let x = first(min.x, CELLS / 2); x <= last(max.x, CELLS / 2); x++) {
      for (let y = first(min.y, CELLS / 2); y <= last(max.y, CELLS / 2); y++) {
        for (let z = bottom; z <= top; z++) if (test((x * CELLS + y) * CELLS + z)) return true;
      }
    }
    return false;
  }

  fill(box: BoundingBox, kind: number, margin = 0): void {
    this.someIn(box, margin, (index) => {
      this.cells[index] |= kind;
      return false;
    });
  }

  holds(box: BoundingBox, kinds: number, margin = 0): boolean {
    return this.someIn(box, margin, (index) => (this.cells[index] & kinds) !== 0);
  }

  draw(line: readonly Vec3[], kind: number): void {
    for (let corner = 1; corner < line.length; corner++) {
      const steps = Math.ceil(distance(line[corner - 1], line[corner]) / this.cell);
      for (let step = 0.5; step < steps; step++) {
        const index = this.indexOf(lerp(line[corner - 1], line[corner], step / steps));
        if (index !== undefined) this.cells[index] |= kind;
      }
    }
  }
}
