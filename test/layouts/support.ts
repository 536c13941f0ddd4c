import { layOutByIndex } from '../../layouts';
import type { Box, Layout, LayoutInput, LayoutOptions, Link, Vec3 } from '../../layouts/types';
import { boxAround } from '../../src/geometry/box';
import { placeFace, SOLIDS, type Solid } from '../../src/geometry/solids';
import { add, divide, dot, length, lerp, multiply, subtract, vec } from '../../src/geometry/vector';

const AXES = ['x', 'y', 'z'] as const;
const TOLERANCE = 1e-4;

export const range = (count: number) => [...Array(count).keys()];

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

export const box = (rest: Partial<Box> = {}): Box => ({
  id: '',
  shape: SOLIDS.cube,
  size: vec(1, 1, 1),
  parent: -1,
  kind: 0,
  ...rest,
});

export const link = (source: number, target: number, rest: Partial<Link> = {}): Link => ({
  source,
  target,
  reversed: false,
  undirected: false,
  sourceFace: -1,
  targetFace: -1,
  guide: false,
  span: 1,
  ...rest,
});

/** `boxes` may be a count, and each link a pair of indices. */
export const diagram = (boxes: number | Box[], links: (Link | number[])[] = []): LayoutInput => ({
  boxes: typeof boxes === 'number' ? range(boxes).map(() => box()) : boxes,
  links: links.map((each) => (Array.isArray(each) ? link(each[0], each[1]) : each)),
  alignments: [],
});

export const chain = (count: number) => range(count - 1).map((index) => [index, index + 1]);
export const star = (count: number) => range(count - 1).map((index) => [0, index + 1]);

export const DEFAULTS: LayoutOptions = {
  algorithm: 'hierarchical',
  nodeSpacing: 3,
  layers: 0,
  seed: 1,
  direction: 'TB',
};

const vectorAt = (array: Float64Array, index: number) =>
  vec(array[3 * index], array[3 * index + 1], array[3 * index + 2]);

/** A layout, and what can be asked of it. The geometry here is the model's, not that of the layouts. */
export class Drawing {
  input;
  layout: Layout;
  all;
  private readonly centers;
  private readonly sizes;

  constructor(input: LayoutInput, options: Partial<LayoutOptions> = {}) {
    this.input = input;
    this.layout = layOutByIndex(input, { ...DEFAULTS, ...options });
    this.all = range(input.boxes.length);
    this.centers = this.all.map((index) => vectorAt(this.layout.positions, index));
    this.sizes = this.all.map((index) => vectorAt(this.layout.sizes, index));
  }

  at = (index: number) => this.centers[index];
  size = (index: number) => this.sizes[index];
  apart = (a: number, b: number) => length(subtract(this.at(a), this.at(b)));
  faces = (index: number) =>
    (this.input.boxes[index].shape as Solid).faces.map((face) =>
      placeFace(face, this.at(index), this.size(index)),
    );
  corners = (index: number) =>
    this.input.boxes[index].shape.corners.map((corner) =>
      add(this.at(index), multiply(corner, this.size(index))),
    );

  path(index: number) {
    const { offsets, points } = this.layout.routes;
    return range(offsets[index + 1] - offsets[index]).map((step) => vectorAt(points, offsets[index] + step));
  }

  lineage(index: number) {
    const line = [];
    for (let at = index; at >= 0; at = this.input.boxes[at].parent) line.push(at);
    return line;
  }

  /** The sides of the box around all boxes. */
  extent() {
    const ends = (axis: keyof Vec3, sign: number) =>
      this.all.reduce(
        (most, index) => Math.max(most, sign * this.at(index)[axis] + this.size(index)[axis] / 2),
        -Infinity,
      );
    const [x, y, z] = AXES.map((axis) => ends(axis, 1) + ends(axis, -1));
    return vec(x, y, z);
  }

  /** Negative inside the solid, 0 on it. */
  height(index: number, point: Vec3) {
    if (this.input.boxes[index].shape.round)
      return length(divide(subtract(point, this.at(index)), this.size(index))) - 0.5;
    return Math.max(...this.faces(index).map((face) => dot(subtract(point, face.center), face.normal)));
  }

  /** Whether the box meets the one that has these opposite corners. */
  private isNear(index: number, from: Vec3, to: Vec3) {
    const { x, y, z } = this.at(index);
    const size = this.size(index);
    return (
      Math.abs(from.x + to.x - 2 * x) <= size.x + Math.abs(from.x - to.x) &&
      Math.abs(from.y + to.y - 2 * y) <= size.y + Math.abs(from.y - to.y) &&
      Math.abs(from.z + to.z - 2 * z) <= size.z + Math.abs(from.z - to.z)
    );
  }

  crosses(index: number, from: Vec3, to: Vec3) {
    if (!this.isNear(index, from, to)) return false;
    if (this.input.boxes[index].shape.round)
      return range(501).some((step) => this.height(index, lerp(from, to, step / 500)) < -TOLERANCE);
    let [enter, leave] = [0, 1];
    for (const face of this.faces(index)) {
      const [start, end] = [from, to].map(
        (point) => dot(subtract(point, face.center), face.normal) + TOLERANCE,
      );
      if (start >= 0 && end >= 0) return false;
      if (start > 0) enter = Math.max(enter, start / (start - end));
      if (end > 0) leave = Math.min(leave, start / (start - end));
    }
    return enter < leave;
  }

  runsThrough(linkIndex: number, index: number, path = this.path(linkIndex)) {
    return path.some((point, step) => step > 0 && this.crosses(index, path[step - 1], point));
  }

  overlaps() {
    const meet = (a: number, b: number) =>
      AXES.every(
        (axis) =>
          2 * Math.abs(this.at(a)[axis] - this.at(b)[axis]) <
          this.size(a)[axis] + this.size(b)[axis] - TOLERANCE,
      );
    const related = (a: number, b: number) => this.lineage(a).includes(b) || this.lineage(b).includes(a);
    return this.all.flatMap((a) =>
      range(a)
        .filter((b) => meet(a, b) && !related(a, b))
        .map((b) => [a, b]),
    );
  }

  escapes() {
    return this.all.filter((index) => {
      const { parent } = this.input.boxes[index];
      return parent >= 0 && this.corners(index).some((corner) => !(this.height(parent, corner) < TOLERANCE));
    });
  }

  unanchored() {
    return this.input.links.filter(({ source, target }, index) => {
      const path = this.path(index);
      return !(
        Math.abs(this.height(source, path[0])) + Math.abs(this.height(target, path.at(-1)!)) <
        TOLERANCE
      );
    });
  }

  pierced() {
    return this.input.links.filter(({ source, target }, index) => {
      const own = new Set([...this.lineage(source), ...this.lineage(target)]);
      const path = this.path(index);
      const { min, max } = boxAround(path);
      return this.all.some(
        (other) => this.isNear(other, min, max) && !own.has(other) && this.runsThrough(index, other, path),
      );
    });
  }

  tops = () => this.all.filter((index) => this.input.boxes[index].parent < 0);

  /** How far the median box is from its place in an earlier drawing, once a shift of them all is taken out. */
  driftFrom(before: Drawing) {
    const moves = before.all.map((index) => subtract(this.at(index), before.at(index)));
    const [x, y, z] = AXES.map((axis) => median(moves.map((move) => move[axis])));
    return median(moves.map((move) => length(subtract(move, vec(x, y, z)))));
  }

  hidden() {
    const tops = this.tops();
    return tops.filter((a) =>
      tops.some((b) => a !== b && this.crosses(b, this.layout.camera.position, this.at(a))),
    );
  }
}
