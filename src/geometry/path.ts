import { distance, lerp, type Vec3 } from './vector';

/** A line through points, addressed by the distance along it. */
export class Path {
  readonly points: readonly Vec3[];
  /** The distance from the start to each point. */
  readonly distances: number[] = [0];
  readonly length: number;

  constructor(points: readonly Vec3[]) {
    this.points = points;
    for (let i = 1; i < points.length; i++) {
      this.distances.push(this.distances[i - 1] + distance(points[i - 1], points[i]));
    }
    this.length = this.distances[points.length - 1];
  }

  at(along: number): Vec3 {
    const next = this.distances.findIndex((reached) => reached > along);
    if (next <= 0) return this.points[next === 0 ? 0 : this.points.length - 1];
    const from = this.distances[next - 1];
    return lerp(this.points[next - 1], this.points[next], (along - from) / (this.distances[next] - from));
  }

  /** The index of the piece that a point lies on, or that it is the least detour from. */
  pieceAt(point: Vec3): number {
    const { points, distances } = this;
    const detours = points
      .slice(1)
      .map((to, at) => distance(points[at], point) + distance(point, to) - distances[at + 1] + distances[at]);
    return detours.indexOf(Math.min(...detours));
  }

  /** At least two points. A corner within `least` of the one before it, or of the end, is left out. */
  slice(from: number, to: number, least = 1e-6): Vec3[] {
    const points = [this.at(from)];
    const end = Math.min(to, this.length) - least;
    for (let index = 0, last = from; index < this.distances.length; index++) {
      const along = this.distances[index];
      if (along < last + least || along > end) continue;
      points.push(this.points[index]);
      last = along;
    }
    points.push(this.at(to));
    return points;
  }
}
