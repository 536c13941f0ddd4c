import { crosses } from '../../src/geometry/placed-solid';
import type { Tree } from '../nesting/tree';
import { solidAt } from '../space/boxes';
import type { Box, PlacedBoxes, Vec3 } from '../types';

/** Puts the median by one coordinate in the middle of a range, with the lower ones before it. */
function partition(
  boxes: Int32Array,
  start: number,
  end: number,
  positions: Float64Array,
  axis: number,
): void {
  const middle = (start + end) >> 1;
  for (let low = start, high = end - 1; low < high;) {
    const pivot = positions[3 * boxes[middle] + axis];
    let [left, right] = [low, high];
    while (left <= right) {
      while (positions[3 * boxes[left] + axis] < pivot) left++;
      while (positions[3 * boxes[right] + axis] > pivot) right--;
      if (left > right) break;
      const box = boxes[left];
      boxes[left++] = boxes[right];
      boxes[right--] = box;
    }
    if (right < middle) low = left;
    if (left > middle) high = right;
  }
}

/**
 * All boxes as a bounding volume hierarchy. A box blocks the way unless it is open;
 * the members of an open container are obstacles in their turn.
 */
export class Obstacles {
  private readonly boxes: readonly Box[];
  private readonly tree: Tree;
  private readonly placement: PlacedBoxes;
  private readonly clearance: number;
  /** Lowest x, y, z, then highest, for each volume. Volume i is box i, as far as there are boxes. */
  private readonly bounds: Float64Array;
  /** The two halves of each volume. For a container, the first is the volume of its members. */
  private readonly halves: Int32Array;
  private readonly openedAt: Int32Array;
  private readonly pending: Int32Array;
  private volumes: number;
  private opening = 1;

  constructor(boxes: readonly Box[], tree: Tree, placement: PlacedBoxes, clearance: number) {
    this.boxes = boxes;
    this.tree = tree;
    this.placement = placement;
    this.clearance = clearance;
    this.volumes = tree.root + 1;
    this.bounds = new Float64Array(12 * this.volumes);
    this.halves = new Int32Array(4 * this.volumes).fill(-1);
    this.openedAt = new Int32Array(this.volumes);
    this.pending = new Int32Array(2 * this.volumes);
    for (const container of tree.containers) {
      const members = Int32Array.from(tree.members.get(container)!);
      this.halves[2 * container] = this.build(members, 0, members.length);
    }
  }

  /** Closes everything, then opens these two boxes and all that hold them. -1 is none. */
  open(one: number, other: number): void {
    const { root, parents } = this.tree;
    this.opening++;
    for (let box = one; box >= 0 && box !== root; box = parents[box]) this.openedAt[box] = this.opening;
    for (let box = other; box >= 0 && box !== root; box = parents[box]) this.openedAt[box] = this.opening;
  }

  /** The first box that the segment meets, or -1. */
  firstHit(from: Vec3, to: Vec3): number {
    const { bounds, halves, pending, openedAt, opening } = this;
    const { root } = this.tree;
    const { x, y, z } = from;
    const perX = 1 / (to.x - x || 1e-30);
    const perY = 1 / (to.y - y || 1e-30);
    const perZ = 1 / (to.z - z || 1e-30);
    // The side of a volume that the segment enters by, on each axis.
    const nearX = perX < 0 ? 3 : 0;
    const nearY = perY < 0 ? 4 : 1;
    const nearZ = perZ < 0 ? 5 : 2;
    let hit = -1;
    let limit = 1;
    pending[0] = halves[2 * root];
    for (let top = 1; top > 0;) {
      const volume = pending[--top];
      const slot = 6 * volume;
      let enter = (bounds[slot + nearX] - x) * perX;
      let leave = (bounds[slot + 3 - nearX] - x) * perX;
      const enterY = (bounds[slot + nearY] - y) * perY;
      const leaveY = (bounds[slot + 5 - nearY] - y) * perY;
      const enterZ = (bounds[slot + nearZ] - z) * perZ;
      const leaveZ = (bounds[slot + 7 - nearZ] - z) * perZ;
      if (enterY > enter) enter = enterY;
      if (enterZ > enter) enter = enterZ;
      if (leaveY < leave) leave = leaveY;
      if (leaveZ < leave) leave = leaveZ;
      if (enter >= leave || leave <= 0 || enter >= limit) continue;
      if (volume > root) {
        pending[top++] = halves[2 * volume];
        pending[top++] = halves[2 * volume + 1];
      } else if (openedAt[volume] !== opening) {
        // An end may lie in the box of a solid that it is not in.
        if ((enter < 0 || leave > 1) && !crosses(solidAt(this.boxes, this.placement, volume), from, to))
          continue;
        hit = volume;
        limit = enter;
      } else if (halves[2 * volume] >= 0) {
        pending[top++] = halves[2 * volume];
      }
    }
    return hit;
  }

  isClear(path: readonly Vec3[]): boolean {
    for (let index = 1; index < path.length; index++)
      if (this.firstHit(path[index - 1], path[index]) >= 0) return false;
    return true;
  }

  /** Returns the volume around a range of boxes. It recurses by halves, so at most 31 deep. */
  private build(boxes: Int32Array, start: number, end: number): number {
    const { bounds, halves } = this;
    const { positions, sizes } = this.placement;
    if (end - start === 1) {
      const box = boxes[start];
      for (let axis = 0; axis < 3; axis++) {
        const half = sizes[3 * box + axis] / 2 + this.clearance;
        bounds[6 * box + axis] = positions[3 * box + axis] - half;
        bounds[6 * box + 3 + axis] = positions[3 * box + axis] + half;
      }
      return box;
    }
    partition(boxes, start, end, positions, this.widestAxis(boxes, start, end));
    const volume = this.volumes++;
    const one = (halves[2 * volume] = this.build(boxes, start, (start + end) >> 1));
    const other = (halves[2 * volume + 1] = this.build(boxes, (start + end) >> 1, end));
    for (let side = 0; side < 6; side++) {
      bounds[6 * volume + side] = (side < 3 ? Math.min : Math.max)(
        bounds[6 * one + side],
        bounds[6 * other + side],
      );
    }
    return volume;
  }

  private widestAxis(boxes: Int32Array, start: number, end: number): number {
    const { positions } = this.placement;
    let [widest, most] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let index = start; index < end; index++) {
        low = Math.min(low, positions[3 * boxes[index] + axis]);
        high = Math.max(high, positions[3 * boxes[index] + axis]);
      }
      if (high - low > most) [widest, most] = [axis, high - low];
    }
    return widest;
  }
}
