const SHAPES = [
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
  ['[(', ')]'],
  ['((', '))'],
];
const LINKS = ['-->', '-->|yes|', '-.->', '-- calls -->', '==>'];

/** Subgraphs of 20 nodes, with three links for every two nodes, most of them local. */
export function generateFlowchart(links: number): string {
  const nodes = Math.ceil((links * 2) / 3);
  const lines = ['flowchart TD', 'classDef hot fill:#f96'];
  for (let n = 0; n < nodes; n++) {
    const [open, close] = SHAPES[n % SHAPES.length];
    if (n % 20 === 0) lines.push(`subgraph g${n} [Group ${n}]`);
    lines.push(`  n${n}${open}Step ${n}${close}${n % 9 === 0 ? ':::hot' : ''}`);
    if (n % 20 === 19 || n === nodes - 1) lines.push('end');
  }
  for (let l = 0; l < links; l++) {
    const to = 1 + (l % (nodes - 1));
    lines.push(
      `n${Math.max(0, to - 1 - ((l * 7) % (l % 10 === 0 ? 61 : 5)))} ${LINKS[l % LINKS.length]} n${to}`,
    );
  }
  return lines.join('\n');
}
