// Values on one axis that keep given distances from each other. Constraints come one at a time, the most important first.

interface Arc {
  from: number;
  to: number;
  least: number;
}

/** Sums of lengths are this far from exact. */
const TOLERANCE = 1e-9;
/** A box has at most three values. If no more would move one way, the other way is not tried. */
const FEW = 3;

export class Differences {
  readonly values: number[];
  /** It stays where it is, if something else can give way. */
  private readonly origin: number;
  private readonly arcs: Arc[] = [];
  private readonly outs: Arc[][] = [];
  private readonly ins: Arc[][] = [];

  constructor(values: number[], origin: number) {
    this.values = values;
    this.origin = origin;
  }

  /** How many constraints there are. */
  get count(): number {
    return this.arcs.length;
  }

  /** Drops all but the first `count` constraints. The values stay. */
  release(count: number): void {
    while (this.arcs.length > count) {
      const { from, to } = this.arcs.pop()!;
      this.outs[from].pop();
      this.ins[to].pop();
    }
  }

  /** Has `to` stay at least `least` past `from`, by moving the side that drags less along. False, and no change, if it cannot. */
  keepApart(from: number, to: number, least: number): boolean {
    const { values, origin } = this;
    const lack = least - values[to] + values[from];
    if (lack > TOLERANCE) {
      const weightOf = (moves: Map<number, number>): number => (moves.has(origin) ? Infinity : moves.size);
      const onwards = this.movesOf(to, lack, 1, from);
      if (!onwards) return false;
      const back = weightOf(onwards) > FEW ? this.movesOf(from, lack, -1, to) : undefined;
      const [moves, way] = back && weightOf(back) < weightOf(onwards) ? [back, -1] : [onwards, 1];
      for (const [index, move] of moves) values[index] += way * move;
    }
    const arc = { from, to, least };
    this.arcs.push(arc);
    (this.outs[from] ??= []).push(arc);
    (this.ins[to] ??= []).push(arc);
    return true;
  }

  /** The same for exactly `offset` past. */
  tie(from: number, to: number, offset = 0): boolean {
    if (this.values[to] - this.values[from] > offset) [from, to, offset] = [to, from, -offset];
    return this.keepApart(from, to, offset) && this.keepApart(to, from, -offset);
  }

  /** How far each value has to go if `start` goes by `distance`. Undefined if `fixed` would have to. */
  private movesOf(
    start: number,
    distance: number,
    way: number,
    fixed: number,
  ): Map<number, number> | undefined {
    const { values } = this;
    const moves = new Map([[start, distance]]);
    const pending = new Set([start]);
    for (const index of pending) {
      if (index === fixed) return undefined;
      pending.delete(index);
      for (const { from, to, least } of (way > 0 ? this.outs : this.ins)[index] ?? []) {
        const [next, move] = [way > 0 ? to : from, moves.get(index)! - (values[to] - values[from] - least)];
        if (move <= (moves.get(next) ?? 0) + TOLERANCE) continue;
        moves.set(next, move);
        pending.add(next);
      }
    }
    return moves;
  }
}
