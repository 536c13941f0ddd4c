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
  parents: Int32Array;
  /** The constraint that ties each variable to its parent. */
  ties: Int32Array;
}

/** Longest paths from variable 0. A variable that nothing precedes then moves up to what follows it. */
function feasibleTree(count: number, constraints: readonly Constraint[]): TightTree {
  const values = new Float64Array(count).fill(-Infinity);
  const [parents, ties, firstOut] = [0, 1, 2].map(() => new Int32Array(count).fill(-1));
  const [inDegrees, nextOut] = [new Int32Array(count), new Int32Array(constraints.length)];
  constraints.forEach(({ from, to }, index) => {
    inDegrees[to]++;
    nextOut[index] = firstOut[from];
    firstOut[from] = index;
  });
  const sources: number[] = [];
  for (let variable = 0; variable < count; variable++) if (inDegrees[variable] === 0) sources.push(variable);
  values[0] = 0;
  const ready = [...sources];
  for (const variable of ready) {
    for (let index = firstOut[variable]; index >= 0; index = nextOut[index]) {
      const { to, least } = constraints[index];
      if (values[variable] + least > values[to])
        [values[to], parents[to], ties[to]] = [values[variable] + least, variable, index];
      if (--inDegrees[to] === 0) ready.push(to);
    }
  }
  for (const source of sources.slice(1)) {
    values[source] = Infinity;
    for (let index = firstOut[source]; index >= 0; index = nextOut[index]) {
      const { to, least } = constraints[index];
      if (values[to] - least < values[source])
        [values[source], parents[source], ties[source]] = [values[to] - least, to, index];
    }
  }
  return { values, parents, ties };
}

/** Sets `marks` to 1 for `top` and all below it, and to 2 for the rest. */
function markSubtree(parents: Int32Array, top: number, marks: Uint8Array): void {
  marks.fill(0);
  marks[0] = 2;
  marks[top] = 1;
  for (let start = 1; start < marks.length; start++) {
    let known = start;
    while (marks[known] === 0) known = parents[known];
    for (let at = start; at !== known; at = parents[at]) marks[at] = marks[known];
  }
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
  const costs = new Float64Array(count);
  const addToPath = (from: number, cost: number): void => {
    for (let at = from; at > 0; at = parents[at]) costs[at] += cost;
  };
  const own = new Float64Array(count);
  for (const { from, to, weight } of constraints)
    [own[from], own[to]] = [own[from] - weight, own[to] + weight];
  own.forEach((cost, variable) => cost !== 0 && addToPath(variable, cost));

  const marks = new Uint8Array(count);
  for (let pivot = 0; pivot < PIVOTS_PER_VARIABLE * count; pivot++) {
    let [top, least] = [0, -1e-9];
    for (let variable = 1; variable < count; variable++) {
      const cut = constraints[ties[variable]].to === variable ? costs[variable] : -costs[variable];
      if (cut < least) [top, least] = [variable, cut];
    }
    if (top === 0) break;
    markSubtree(parents, top, marks);
    const rises = costs[top] < 0;
    let [entering, slack] = [-1, Infinity];
    for (let index = 0; index < constraints.length; index++) {
      const { from, to, least } = constraints[index];
      if (marks[from] === marks[to] || (marks[from] === 1) !== rises) continue;
      if (values[to] - values[from] - least < slack)
        [entering, slack] = [index, values[to] - values[from] - least];
    }
    for (let variable = 1; variable < count; variable++)
      if (marks[variable] === 1) values[variable] += rises ? slack : -slack;

    // The subtree now hangs from the entering constraint, so the path from there to its old top turns over.
    const { from, to } = constraints[entering];
    const whole = costs[top];
    addToPath(parents[top], -whole);
    let [at, parent, tie, below] = [rises ? from : to, rises ? to : from, entering, 0];
    addToPath(parent, whole);
    while (parent !== top) {
      const [oldParent, oldTie, oldCost] = [parents[at], ties[at], costs[at]];
      [parents[at], ties[at], costs[at]] = [parent, tie, whole - below];
      [parent, at, tie, below] = [at, oldParent, oldTie, oldCost];
    }
  }
  return values;
}
