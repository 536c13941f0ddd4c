// Edge sparsification: which of the lines among one part's members are drawn before anything is picked.

export interface Candidate {
  from: number;
  to: number;
  weight: number;
  /** How far apart its ends are. */
  span: number;
}

/** Lines for each member. One would be a tree, which says too little; two are a tangle again. */
const DENSITY = 1.05;

function reaches(onward: ReadonlyMap<number, number[]>, from: number, to: number): boolean {
  const reached = new Set(onward.get(from));
  for (const part of reached) for (const next of onward.get(part) ?? []) reached.add(next);
  return reached.has(to);
}

/**
 * A line is pruned if lines that are at least as strong lead the same way (a transitive reduction), or if it is among the
 * weakest. Every member keeps its strongest line, so none seems to stand alone.
 */
export function strongest<Line extends Candidate>(lines: readonly Line[], members: number): Set<Line> {
  const ranked = lines.toSorted((a, b) => b.weight - a.weight || a.span - b.span);
  const onward = new Map<number, number[]>();
  const needed = ranked.filter(({ from, to }) => {
    if (reaches(onward, from, to)) return false;
    if (!onward.get(from)?.push(to)) onward.set(from, [to]);
    return true;
  });
  // A long line costs more ink and crossings than a short one that says as much.
  needed.sort((a, b) => b.weight / Math.sqrt(b.span || 1) - a.weight / Math.sqrt(a.span || 1));
  const met = new Set<number>();
  const drawn = new Set(needed.filter(({ from, to }) => met.size < met.add(from).add(to).size));
  for (const line of needed) if (drawn.size < DENSITY * members) drawn.add(line);
  return drawn;
}
