import type { BoundingBox } from '../../geometry/box';

const CELLS = 180;

/** Which parts of the room are filled, cell by cell. */
export class Space {
  readonly cell: number;
  private readonly cells = new Uint8Array(CELLS ** 3);

  constructor(size: number) {
    this.cell = size / CELLS;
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

  fill(box: BoundingBox): void {
    this.someIn(box, 0, (index) => {
      this.cells[index] = 1;
      return false;
    });
  }

  isFilled(box: BoundingBox, margin: number): boolean {
    return this.someIn(box, margin, (index) => this.cells[index] === 1);
  }
}
