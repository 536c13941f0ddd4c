const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const nodes = (count: number) => `${lines(count, (i) => `n${i}[Function: Node ${i}]`)}\n`;
const fenced = (diagram: string) => `\`\`\`merfolk\n${diagram}\n\`\`\`\n`;

/** Markdown whose length grows in step with `size`, in the shapes that tempt code to be quadratic. */
export const AWKWARD_DIAGRAMS: Record<string, (size: number) => string> = {
  chain: (size) => fenced(nodes(size) + lines(size - 1, (i) => `n${i} --> n${i + 1} #all`)),
  hub: (size) => fenced(nodes(size) + lines(size - 1, (i) => `n0 --> n${i + 1}`)),
  container: (size) => fenced(nodes(size) + lines(size - 1, (i) => `n0 --> n${i + 1} : contains`)),
  pair: (size) => fenced(nodes(2) + lines(size, (i) => `n0 --> n1 : call ${i}`)),
  unconnected: (size) => fenced(nodes(size)),
  dense: (size) => {
    const side = Math.round(Math.sqrt(size));
    return fenced(nodes(side) + lines(side * side, (i) => `n${i % side} --> n${Math.floor(i / side)}`));
  },
  'one line': (size) => fenced(lines(size, (i) => `n${i}[Node ${i}]`).replaceAll('\n', ' --> ')),
  errors: (size) => fenced(nodes(2) + lines(size, (i) => (i % 2 ? `n0 -> n${i}` : `n${i}[Function: open`))),
  undeclared: (size) => fenced(nodes(size / 2) + lines(size / 2, (i) => `n${i} --> m${i}`)),
  fences: (size) => lines(size / 10, (i) => `## Part ${i}\n\n${fenced(`${nodes(3)}n0 --> n1 --> n2`)}`),
};
