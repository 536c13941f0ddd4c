// The part of the prescan that finds too deep a nesting. Each function gives the match at which it is reached, if any.

/** Any `end` counts, even in a label, which can only make the depth too small. */
const SUBGRAPH_OR_END = /^[ \t]*(subgraph)[ \t]|\bend\b/gm;

export function deepSubgraph(text: string, most: number): RegExpMatchArray | undefined {
  let open = 0;
  for (const match of text.matchAll(SUBGRAPH_OR_END)) {
    open = match[1] ? open + 1 : Math.max(0, open - 1);
    if (open - 1 > most) return match;
  }
  return undefined;
}

/** A declaration wherever it stands, and its container if that ends the line. */
const DECLARATION = /(?<![\w./-])(\w+)[[({<]{1,2}[^\n[\](){}<>]*[\])}>]{1,2}(?: in (\w+)$)?/gm;

/** Follows only containers that are declared before their members. */
export function deepMember(text: string, most: number): RegExpMatchArray | undefined {
  if (!text.includes(' in ')) return undefined;
  const depths = new Map<string, number>();
  let deep: RegExpMatchArray | undefined;
  for (const match of text.matchAll(DECLARATION)) {
    const { 1: id, 2: container, index } = match;
    // A later declaration wins, and may break the chain.
    if (depths.has(id)) return undefined;
    const isAlone = index === 0 || text[index - 1] === '\n';
    const depth = isAlone ? (depths.get(container) ?? -1) + 1 : 0;
    depths.set(id, depth);
    if (depth > most) deep ??= match;
  }
  return deep;
}
