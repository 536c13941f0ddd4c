/** `to` must be at least `least` past `from`, and each unit between them costs `weight`. */
export interface Constraint {
  from: number;
  to: number;
  least: number;
  weight: number;
}

/** A spanning tree of constraints that are met exactly, hanging from variable 0. */
interface TightTree {
  values: Float64Array;
  parents: number[];
  /** The constraint that ties each variable to its parent. */
  ties: number[];
}

/** Most problems are small, and a typed array then takes longer to allocate than to use. */
const filled = (count: number, value: number): number[] => new Array<number>(count).fill(value);

/** Longest paths from variable 0. A variable that nothing precedes then moves up to what follows it. */
function feasibleTree(count: number, constraints: readonly Constraint[]): TightTree {
  const values = new Float64Array(count).fill(-Infinity);
  const parents = filled(count, -1);
  const ties = filled(count, -1);
  const firstOut = filled(count, -1);
  const inDegrees = filled(count, 0);
  const nextOut = filled(constraints.length, 0);
  constraints.forEach(({ from, to }, index) => {
    inDegrees[to]++;
    nextOut[index] = firstOut[from];
    firstOut[from] = index;
  });
  const sources: number[] = [];
  for (let variable = 0; variable < count; variable++) if (inDegrees[variable] === 0) sources.push(variable);
  const tie = (variable: number, value: number, parent: number, constraint: number): void => {
    values[variable] = value;
    parents[variable] = parent;
    ties[variable] = constraint;
  };
  values[0] = 0;
  const ready = [...sources];
  for (const variable of ready) {
    for (let index = firstOut[variable]; index >= 0; index = nextOut[index]) {
      const { to, least } = constraints[index];
      if (values[variable] + least > values[to]) tie(to, values[variable] + least, variable, index);
      if (--inDegrees[to] === 0) ready.push(to);
    }
  }
  for (const source of sources.slice(1)) {
    values[source] = Infinity;
    for (let index = firstOut[source]; index >= 0; index = nextOut[index]) {
      const { to, least } = constraints[index];
      if (values[to] - least < values[source]) tie(source, values[to] - least, to, index);
    }
  }
  return { values, parents, ties };
}

/** The constraints at each variable, as linked lists of their ends: end `2 * index` is a `from`, and the next its `to`. */
function endsOf(
  count: number,
  constraints: readonly Constraint[],
): { first: number[]; next: number[]; others: number[] } {
  const first = filled(count, -1);
  const next = filled(2 * constraints.length, -1);
  const others = filled(2 * constraints.length, -1);
  for (let index = 0; index < constraints.length; index++) {
    const { from, to } = constraints[index];
    next[2 * index] = first[from];
    next[2 * index + 1] = first[to];
    first[from] = 2 * index;
    first[to] = 2 * index + 1;
    others[2 * index] = to;
    others[2 * index + 1] = from;
  }
  return { first, next, others };
}

/** Degenerate pivots could go round for ever. Every tree is feasible, so stopping early only costs length. */
const PIVOTS_PER_VARIABLE = 4;

/**
 * The values of least cost, by the network simplex of Gansner, Koutsofios, North and Vo. The constraints have no
 * cycle, and every variable with a constraint into it can be reached from variable 0, which stays at 0.
 */
export function networkSimplex(count: number, constraints: readonly Constraint[]): Float64Array {
  const { values, parents, ties } = feasibleTree(count, constraints);
  // What it costs to move a variable and all below it up by one: the tie's cut value, but for its sign.
  const costs = filled(count, 0);
  const addToPath = (from: number, cost: number): void => {
    for (let at = from; at > 0; at = parents[at]) costs[at] += cost;
  };
  const own = filled(count, 0);
  for (const { from, to, weight } of constraints) {
    own[from] -= weight;
    own[to] += weight;
  }
  for (let variable = 1; variable < count; variable++)
    if (own[variable] !== 0) addToPath(variable, own[variable]);

  const { first, next, others } = endsOf(count, constraints);
  // The last pivot that moved each variable, and those that the present one moves.
  const moved = filled(count, -1);
  const subtree = filled(count, 0);
  for (let pivot = 0; pivot < PIVOTS_PER_VARIABLE * count; pivot++) {
    let top = 0;
    for (let variable = 1, least = -1e-9; variable < count; variable++) {
      const cut = others[2 * ties[variable]] === variable ? costs[variable] : -costs[variable];
      if (cut >= least) continue;
      top = variable;
      least = cut;
    }
    if (top === 0) break;
    subtree[0] = top;
    let size = 1;
    for (let at = 0; at < size; at++) {
      const variable = subtree[at];
      moved[variable] = pivot;
      for (let end = first[variable]; end >= 0; end = next[end])
        if (ties[others[end]] === end >> 1) subtree[size++] = others[end];
    }
    const rises = costs[top] < 0;
    let entering = -1;
    let slack = Infinity;
    for (let at = 0; at < size; at++) {
      for (let end = first[subtree[at]]; end >= 0; end = next[end]) {
        if (moved[others[end]] === pivot || (end % 2 === 0) !== rises) continue;
        const { from, to, least } = constraints[end >> 1];
        const spare = values[to] - values[from] - least;
        if (spare > slack || (spare === slack && end >> 1 > entering)) continue;
        entering = end >> 1;
        slack = spare;
      }
    }
    for (let at = 0; at < size; at++) values[subtree[at]] += rises ? slack : -slack;

    // The subtree now hangs from the entering constraint, so the path from there to its old top turns over.
    const { from, to } = constraints[entering];
    const whole = costs[top];
    addToPath(parents[top], -whole);
    let parent = rises ? to : from;
    addToPath(parent, whole);
    for (let at = rises ? from : to, tie = entering, below = 0; parent !== top;) {
      const oldParent = parents[at];
      const oldTie = ties[at];
      const oldCost = costs[at];
      parents[at] = parent;
      ties[at] = tie;
      costs[at] = whole - below;
      parent = at;
      at = oldParent;
      tie = oldTie;
      below = oldCost;
    }
  }
  return values;
}
