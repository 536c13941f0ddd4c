/** Boxes of about one size, each filed under every bucket of a grid that it touches. */
interface Level {
  side: number;
  boxes: number[];
  buckets: Map<number, number[]>;
}

const TOUCHING = 1 - 1e-9;

const hash = (x: number, y: number, z: number): number =>
  (Math.imul(x, 73856093) + Math.imul(y, 19349663) + Math.imul(z, 83492791)) & 0x3fffffff;

/** The space that boxes have taken so far. A hash grid for each scale keeps look-ups quick at any mix of sizes. */
export class Occupancy {
  private readonly levels: Level[] = [];
  private readonly keys: number[] = [];
  private readonly positions: Float64Array;
  private readonly sizes: Float64Array;

  constructor(positions: Float64Array, sizes: Float64Array) {
    this.positions = positions;
    this.sizes = sizes;
  }

  add(box: number): void {
    const { sizes, levels } = this;
    const longest = Math.max(sizes[3 * box], sizes[3 * box + 1], sizes[3 * box + 2]);
    let level = levels.find(({ side }) => side >= longest && side <= 5 * longest);
    if (!level) levels.push((level = { side: 2.01 * longest, boxes: [], buckets: new Map() }));
    level.boxes.push(box);
    for (let index = this.findKeys(box, level.side, Infinity); index-- > 0;) {
      const key = this.keys[index];
      const bucket = level.buckets.get(key);
      if (bucket) bucket.push(box);
      else level.buckets.set(key, [box]);
    }
  }

  /** A box that is in the way of this one where it now stands, or -1. */
  obstacleTo(box: number): number {
    for (const { side, boxes, buckets } of this.levels) {
      const keyCount = this.findKeys(box, side, boxes.length / 4);
      for (let index = 0; index < Math.max(keyCount, 1); index++) {
        const near = keyCount === 0 ? boxes : buckets.get(this.keys[index]);
        if (!near) continue;
        for (let seat = 0; seat < near.length; seat++) if (this.meet(box, near[seat])) return near[seat];
      }
    }
    return -1;
  }

  meet(one: number, other: number): boolean {
    const { positions, sizes } = this;
    for (let a = 3 * one, b = 3 * other; a < 3 * one + 3; a++, b++) {
      if (2 * Math.abs(positions[a] - positions[b]) >= (sizes[a] + sizes[b]) * TOUCHING) return false;
    }
    return true;
  }

  /** Lists the buckets that the box touches in `keys` and counts them. Gives 0 if there are more than `most`. */
  private findKeys(box: number, side: number, most: number): number {
    const { positions, sizes, keys } = this;
    const slot = 3 * box;
    const x = Math.floor((positions[slot] - sizes[slot] / 2) / side);
    const y = Math.floor((positions[slot + 1] - sizes[slot + 1] / 2) / side);
    const z = Math.floor((positions[slot + 2] - sizes[slot + 2] / 2) / side);
    const wide = Math.floor((positions[slot] + sizes[slot] / 2) / side) - x + 1;
    const high = Math.floor((positions[slot + 1] + sizes[slot + 1] / 2) / side) - y + 1;
    const deep = Math.floor((positions[slot + 2] + sizes[slot + 2] / 2) / side) - z + 1;
    if (wide * high * deep > most) return 0;
    let count = 0;
    for (let i = 0; i < wide; i++) {
      for (let j = 0; j < high; j++) for (let k = 0; k < deep; k++) keys[count++] = hash(x + i, y + j, z + k);
    }
    return count;
  }
}
