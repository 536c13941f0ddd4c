// A drawing whose boxes are being moved: where they stand, what ties them, and the room that they claim.
import { AXES, boxAround, boxAt, type BoundingBox } from '../../src/geometry/box';
import { CUBOID } from '../../src/geometry/placed-solid';
import { add, distance, setVec, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { bodyOf } from '../free/place';
import { lotOf } from '../ground/lots';
import type { Tree } from '../nesting/tree';
import { footprintOf, pieceShape, wallsAround, type Walls } from '../nesting/walls';
import type { Box, Drawing } from '../types';
import { Differences } from './differences';

export const cornersOf = ({ min, max }: BoundingBox): Vec3[] => [min, max];

/** What a box and its name cover in the picture, or hide of the ground, about its centre. */
export function claimOf(box: Box, size: Vec3, nameOffset: Vec3 | undefined, holds: boolean): BoundingBox {
  const middle = vec(0, 0, 0);
  if (box.standing) {
    const { left, right, front, back } = lotOf(box.standing, size, nameOffset);
    return boxAround([vec(-left, -front, -size.z / 2), vec(right, back, size.z / 2)]);
  }
  if (holds || !box.name || !nameOffset) return boxAt(middle, bodyOf(box, size, holds));
  const { width, height } = footprintOf(box, size, holds);
  const name = boxAt(nameOffset, vec(box.name.width, box.name.height, 0));
  return boxAround([name, boxAt(middle, vec(width, height, size.z))].flatMap(cornersOf));
}

export class Board {
  readonly boxes: readonly Box[];
  readonly tree: Tree;
  readonly before: Drawing;
  /** For x, y and z. The root stands for the origin that pins are measured from. */
  readonly axes: Differences[];
  readonly sizes: Float64Array;
  readonly names: Drawing['names'];
  readonly claims: BoundingBox[];
  /** The containers that have new walls. */
  private readonly rebuilt = new Set<number>();

  constructor(boxes: readonly Box[], tree: Tree, before: Drawing) {
    [this.boxes, this.tree, this.before] = [boxes, tree, before];
    this.axes = [0, 1, 2].map(
      (axis) => new Differences([...boxes.map((_, box) => before.positions[3 * box + axis]), 0], tree.root),
    );
    this.sizes = before.sizes.slice();
    this.names = [...before.names];
    this.claims = boxes.map((_, box) => this.claim(box));
  }

  at(box: number): Vec3 {
    const [x, y, z] = this.axes;
    return vec(x.values[box], y.values[box], z.values[box]);
  }

  /** Whether the two stand to each other as they did. */
  areAsBefore(one: number, other: number): boolean {
    const isRebuilt = this.rebuilt.has(one) || this.rebuilt.has(other);
    return !isRebuilt && distance(this.moveOf(one), this.moveOf(other)) < 1e-6;
  }

  /** Moves a box and all that it holds. Nothing may tie them to others. */
  shift(box: number, axis: number, by: number): void {
    const all = [box];
    for (const each of all) {
      this.axes[axis].values[each] += by;
      for (const member of this.tree.members.get(each) ?? []) all.push(member);
    }
  }

  /** Sets the walls around the members as they stand. From then on the container moves as one piece. */
  close(container: number): void {
    const members = this.tree.members.get(container)!;
    const [first] = members;
    for (const axis of this.axes)
      for (const member of members) axis.tie(first, member, axis.values[member] - axis.values[first]);
    const isAsBefore = members.every((member) => this.areAsBefore(first, member));
    let walls = isAsBefore ? undefined : this.wallsOf(container, vec(NaN, NaN, NaN));
    const center = walls?.center ?? add(vecAt(this.before.positions, container), this.moveOf(first));
    const offset = subtract(center, this.at(first));
    // A container that is itself pinned or aligned may have to grow about a centre that is not its members'.
    const offCentre = this.axes.filter((axis, index) => !axis.tie(first, container, offset[AXES[index]]));
    for (const axis of offCentre) axis.tie(first, container, axis.values[container] - axis.values[first]);
    if (offCentre.length > 0) walls = this.wallsOf(container, this.at(container));
    if (!walls) return;
    setVec(this.sizes, container, walls.size);
    this.names[container] = walls.heading && subtract(walls.heading, walls.center);
    this.claims[container] = this.claim(container);
    this.rebuilt.add(container);
  }

  private moveOf(box: number): Vec3 {
    return subtract(this.at(box), vecAt(this.before.positions, box));
  }

  private claim(box: number): BoundingBox {
    return claimOf(this.boxes[box], vecAt(this.sizes, box), this.names[box], this.tree.members.has(box));
  }

  private wallsOf(container: number, given: Vec3): Walls {
    const { boxes, tree, claims } = this;
    const members = tree.members.get(container)!;
    const { center, size } = boxAround(
      members.flatMap((box) => cornersOf(claims[box]).map((corner) => add(this.at(box), corner))),
    );
    const pieces = members.map((box) => {
      const shape = pieceShape(boxes, box, tree.members.has(box));
      return shape === CUBOID
        ? { shape, center: add(this.at(box), claims[box].center), size: claims[box].size }
        : { shape, center: this.at(box), size: vecAt(this.sizes, box) };
    });
    const depth = Number.isNaN(given.z) ? center.z : given.z;
    return wallsAround(boxes[container], { center, size, pieces: () => pieces }, [], { ...given, z: depth });
  }
}
