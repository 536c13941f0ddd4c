export interface Levels {
  /** For each node, how many steps the longest way to it takes. A step that closes a cycle is not taken. */
  levels: Map<string, number>;
  /** One cycle for each step that closes one, as node ids; at most `mostCycles` of them. */
  cycles: string[][];
}

/** A depth-first walk along `children`, on a stack of its own. */
export function findLevels(
  nodes: ReadonlyMap<string, { children: readonly string[] }>,
  mostCycles = 0,
): Levels {
  const childrenOf = (id: string): readonly string[] => nodes.get(id)?.children ?? [];
  const pointedAt = new Set([...nodes.values()].flatMap((node) => node.children));
  const roots = [...nodes.keys()].filter((id) => !pointedAt.has(id));
  const finished = new Map<string, number>();
  const onPath = new Map<string, number>();
  const cycles: string[][] = [];
  for (const root of [...roots, ...nodes.keys()]) {
    if (finished.has(root)) continue;
    const path = [{ id: root, next: 0 }];
    onPath.set(root, 0);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const child = childrenOf(step.id).at(step.next++);
      if (child === undefined) {
        finished.set(step.id, finished.size);
        onPath.delete(step.id);
        path.pop();
      } else if (nodes.has(child) && !finished.has(child)) {
        const seenAt = onPath.get(child);
        if (seenAt === undefined) onPath.set(child, path.push({ id: child, next: 0 }) - 1);
        else if (cycles.length < mostCycles) cycles.push(path.slice(seenAt).map(({ id }) => id));
      }
    }
  }

  const levels = new Map([...nodes.keys()].map((id) => [id, 0]));
  for (const [id, rank] of [...finished].reverse()) {
    const below = (levels.get(id) ?? 0) + 1;
    for (const child of childrenOf(id)) {
      if ((finished.get(child) ?? rank) < rank && (levels.get(child) ?? 0) < below) levels.set(child, below);
    }
  }
  return { levels, cycles };
}
