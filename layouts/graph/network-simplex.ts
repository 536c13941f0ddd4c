/** `to` must be at least `least` past `from`, and each unit between them costs `weight`. */
export interface Constraint {
  from: number;
  to: number;
  least: number;
  weight: number;
}

interface Workspace {
  /** A spanning tree of constraints that are met exactly, hanging from variable 0: each variable's parent, and its tie to that. */
  parents: Int32Array;
  ties: Int32Array;
  /** The constraints at each variable, as linked lists of their ends: end `2 * index` is a `from`, and the next its `to`. */
  first: Int32Array;
  next: Int32Array;
  others: Int32Array;
  /** For a walk over the variables. */
  queue: Int32Array;
  marks: Int32Array;
  /** What it costs to move a variable and all below it up by one: the tie's cut value, but for its sign. */
  costs: Float64Array;
  /** And to move it alone. */
  own: Float64Array;
}

/** Room for problems of up to `size` variables, and as many ends of constraints. */
function workspace(size: number): Workspace {
  const whole = (): Int32Array => new Int32Array(size);
  return {
    parents: whole(),
    ties: whole(),
    first: whole(),
    next: whole(),
    others: whole(),
    queue: whole(),
    marks: whole(),
    costs: new Float64Array(size),
    own: new Float64Array(size),
  };
}

/** Most problems are so small that allocating would take longer than solving, so they share one workspace. */
const SHARED_SIZE = 1024;
let shared: Workspace | undefined;

function workspaceFor(count: number, constraints: readonly Constraint[]): Workspace {
  const size = Math.max(count, 2 * constraints.length);
  const work = size > SHARED_SIZE ? workspace(size) : (shared ??= workspace(SHARED_SIZE));
  const { parents, ties, first, next, others, marks, costs, own } = work;
  for (let at = 0; at < count; at++) {
    parents[at] = ties[at] = first[at] = -1;
    marks[at] = costs[at] = own[at] = 0;
  }
  for (let index = 0; index < constraints.length; index++) {
    const { from, to, weight } = constraints[index];
    next[2 * index] = first[from];
    next[2 * index + 1] = first[to];
    first[from] = 2 * index;
    first[to] = 2 * index + 1;
    others[2 * index] = to;
    others[2 * index + 1] = from;
    own[from] -= weight;
    own[to] += weight;
    marks[to]++;
  }
  return work;
}

/**
 * Makes the first tree, of longest paths from variable 0, and returns its values. A variable that nothing precedes then
 * moves up to what follows it. `marks` counts the constraints into each variable that are still to come, and ends as 0.
 */
function feasibleTree(
  count: number,
  constraints: readonly Constraint[],
  { parents, ties, first, next, others, queue, marks }: Workspace,
): number[] {
  const values: number[] = [];
  let sources = 0;
  for (let variable = 0; variable < count; variable++) {
    values.push(-Infinity);
    if (marks[variable] === 0) queue[sources++] = variable;
  }
  values[0] = 0;
  for (let at = 0, size = sources; at < size; at++) {
    const from = queue[at];
    for (let end = first[from]; end >= 0; end = next[end]) {
      if (end % 2 === 1) continue;
      const to = others[end];
      const value = values[from] + constraints[end >> 1].least;
      if (--marks[to] === 0) queue[size++] = to;
      if (!(value > values[to])) continue;
      values[to] = value;
      parents[to] = from;
      ties[to] = end >> 1;
    }
  }
  for (let at = 1; at < sources; at++) {
    const source = queue[at];
    values[source] = Infinity;
    for (let end = first[source]; end >= 0; end = next[end]) {
      const value = values[others[end]] - constraints[end >> 1].least;
      if (!(value < values[source])) continue;
      values[source] = value;
      parents[source] = others[end];
      ties[source] = end >> 1;
    }
  }
  return values;
}

function addToPath({ parents, costs }: Workspace, from: number, cost: number): void {
  for (let at = from; at > 0; at = parents[at]) costs[at] += cost;
}

/** Degenerate pivots could go round for ever. Every tree is feasible, so stopping early only costs length. */
const PIVOTS_PER_VARIABLE = 4;

/**
 * The values of least cost, by the network simplex of Gansner, Koutsofios, North and Vo. The constraints have no
 * cycle, and every variable with a constraint into it can be reached from variable 0, which stays at 0.
 */
export function networkSimplex(count: number, constraints: readonly Constraint[]): number[] {
  const work = workspaceFor(count, constraints);
  const values = feasibleTree(count, constraints, work);
  // The last pivot that moved each variable, and those that the present one moves.
  const { marks: moved, queue: subtree } = work;
  const { parents, ties, first, next, others, costs, own } = work;
  for (let variable = 1; variable < count; variable++)
    if (own[variable] !== 0) addToPath(work, variable, own[variable]);

  for (let pivot = 1; pivot <= PIVOTS_PER_VARIABLE * count; pivot++) {
    let top = 0;
    for (let variable = 1, least = -1e-9; variable < count; variable++) {
      const cut =
        ties[variable] >= 0 && others[2 * ties[variable]] === variable ? costs[variable] : -costs[variable];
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
    addToPath(work, parents[top], -whole);
    let parent = rises ? to : from;
    addToPath(work, parent, whole);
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
