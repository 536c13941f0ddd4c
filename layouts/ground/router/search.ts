// A* over the grid, with a state for each point and heading.
import { MARKS, type Grid, type Rect } from './grid';

/** Right, back, left, front. */
export const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** A point where a route may begin or end, its heading there, and what choosing it costs. */
export interface Port {
  point: number;
  heading: number;
  cost: number;
  /** It is too near its box for a bend. */
  isStraight?: boolean;
}

/** As lengths of line that are as bad. Nothing is forbidden, so that there is a route even between pins that overlap. */
const PRICES = { bend: 1.8, crossing: 1.6 };
/** The same for each unit of length. */
const TOLLS = { wall: 1.5, hidden: 3, text: 12, line: 16, body: 5000 };

/** For each axis, and for each set of marks. */
const TOLL_TABLES = [0, 1].map((axis) =>
  Float32Array.from({ length: 2 * MARKS.body }, (_, marks) => {
    const tolls = [
      [MARKS.lineX << axis, TOLLS.line],
      [MARKS.wallX << axis, TOLLS.wall],
      [MARKS.hidden, TOLLS.hidden],
      [MARKS.text, TOLLS.text],
      [MARKS.body, TOLLS.body],
    ];
    return tolls.reduce((sum, [bit, toll]) => sum + (marks & bit ? toll : 0), 1);
  }),
);

export const tollOf = (marks: number, heading: number): number => TOLL_TABLES[heading & 1][marks];

/** A binary heap of states. */
class Queue {
  private readonly states: number[] = [];
  private readonly keys: number[] = [];

  get least(): number {
    return this.keys[0] ?? Infinity;
  }

  push(state: number, key: number): void {
    const { states, keys } = this;
    let at = keys.length;
    for (let parent; at > 0 && keys[(parent = (at - 1) >> 1)] > key; at = parent) {
      states[at] = states[parent];
      keys[at] = keys[parent];
    }
    states[at] = state;
    keys[at] = key;
  }

  pop(): number {
    const { states, keys } = this;
    const first = states[0];
    const state = states.pop()!;
    const key = keys.pop()!;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      states[at] = states[child];
      keys[at] = keys[child];
    }
    if (keys.length > 0) {
      states[at] = state;
      keys[at] = key;
    }
    return first;
  }
}

const START = 4;
const DONE = 8;

export class Search {
  private readonly grid: Grid;
  /** Above 1, it prefers getting on to finding the very best way. */
  private readonly weight: number;
  private readonly costs: Float32Array;
  /** The heading before each state or START, and whether it is DONE. */
  private readonly trail: Uint8Array;
  private readonly reached: number[] = [];

  constructor(grid: Grid, weight: number) {
    this.grid = grid;
    this.weight = weight;
    this.costs = new Float32Array(4 * grid.marks.length).fill(Infinity);
    this.trail = new Uint8Array(this.costs.length);
  }

  /** The points of the cheapest way. `isOpen` says which containers it may run over, and `target` is where the goals are. */
  find(
    starts: readonly Port[],
    goals: readonly Port[],
    target: Rect,
    isOpen: (holder: number) => boolean,
  ): number[] {
    const { costs, trail, reached, weight } = this;
    const { xs, ys, marks, holders } = this.grid;
    const queue = new Queue();
    const reach = (point: number, heading: number, cost: number, before: number): void => {
      const state = 4 * point + heading;
      if (cost >= costs[state] || trail[state] & DONE) return;
      reached.push(state);
      costs[state] = cost;
      trail[state] = before;
      const x = xs[point % xs.length];
      const y = ys[Math.floor(point / xs.length)];
      const ahead =
        Math.max(0, target.left - x, x - target.right) + Math.max(0, target.front - y, y - target.back);
      queue.push(state, cost + weight * ahead);
    };
    for (const { point, heading, cost } of starts) reach(point, heading, cost, START);
    const goalAt = new Map(goals.map((goal) => [goal.point, goal]));
    let [last, least] = [-1, Infinity];
    while (queue.least < least) {
      const state = queue.pop();
      if (trail[state] & DONE) continue;
      trail[state] |= DONE;
      const point = state >> 2;
      const heading = state & 3;
      const goal = goalAt.get(point);
      if (goal && (goal.heading === heading || (!goal.isStraight && (goal.heading ^ heading) !== 2))) {
        const total = costs[state] + goal.cost + (goal.heading === heading ? 0 : PRICES.bend);
        if (total < least) [last, least] = [state, total];
      }
      const column = point % xs.length;
      const row = (point - column) / xs.length;
      for (let next = 0; next < 4; next++) {
        const right = HEADINGS[next][0];
        const back = HEADINGS[next][1];
        const length = Math.abs(right ? xs[column + right] - xs[column] : ys[row + back] - ys[row]);
        if ((next ^ heading) === 2 || !(length > 0)) continue;
        const to = point + right + back * xs.length;
        const here = holders[to] < 0 || isOpen(holders[to]) ? marks[to] : marks[to] | MARKS.body;
        const across = MARKS.lineY >> (next & 1);
        const extras =
          (next === heading ? 0 : PRICES.bend) +
          (here & across && !(marks[point] & across) ? PRICES.crossing : 0);
        reach(to, next, costs[state] + length * tollOf(here, next) + extras, heading);
      }
    }
    const points: number[] = [];
    for (let state = last; state >= 0;) {
      const before = trail[state] & ~DONE;
      const [right, back] = HEADINGS[state & 3];
      points.push(state >> 2);
      state = before === START ? -1 : 4 * ((state >> 2) - right - back * xs.length) + before;
    }
    for (const state of reached) {
      costs[state] = Infinity;
      trail[state] = 0;
    }
    reached.length = 0;
    return points.reverse();
  }
}
