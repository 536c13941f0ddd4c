import { seededRandom } from './generate-diagram';

const FOLDER_SIZE = 8;
const NAMES = ['index', 'client', 'config', 'parse', 'store', 'routes', 'session', 'format-date', 'errors'];
const LABELS = ['types', 'dynamic', 'dev'];

/**
 * DOT as a dependency scanner prints it: `nodeCount` modules, most of them in a cluster for their folder, and about
 * one and a half imports for each. Most imports stay near, some lead to a few modules that are used everywhere, a
 * few close a cycle, and one in five has a label.
 */
export function generateDot(nodeCount: number, seed = 1) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const lines = [
    'digraph "dependencies" {',
    '  rankdir="LR"',
    '  node [shape="box" style="rounded,filled" fillcolor="#ffffcc"]',
  ];
  const ids: string[] = [];
  for (let first = 0; first < nodeCount; first += FOLDER_SIZE) {
    const folder = `part${first / FOLDER_SIZE}`;
    const isCluster = (first / FOLDER_SIZE) % 3 < 2;
    if (isCluster) lines.push(`  subgraph "cluster_${folder}" { label="${folder}"`);
    for (let n = first; n < Math.min(first + FOLDER_SIZE, nodeCount); n++) {
      const name = `${NAMES[below(NAMES.length)]}${n}.js`;
      ids.push(`"src/${folder}/${name}"`);
      lines.push(`    ${ids[n]} [label="${name}"${random() < 0.2 ? ' fillcolor="lightblue"' : ''}]`);
    }
    if (isCluster) lines.push('  }');
  }
  const imports = new Map<string, string>();
  const link = (from: number, to: number) => {
    const attributes = random() < 0.2 ? ` [label="${LABELS[below(LABELS.length)]}" style="dashed"]` : '';
    if (from !== to) imports.set(`${ids[from]} -> ${ids[to]}`, attributes);
  };
  for (let n = 1; n < nodeCount; n++) {
    const seat = n % FOLDER_SIZE;
    const owner = seat === 0 ? below(n) : n - 1 - below(seat);
    link(owner, n);
    const role = random();
    if (role < 0.3) link(n - 1 - below(Math.min(n, 2 * FOLDER_SIZE)), n);
    else if (role < 0.5) link(n, nodeCount - Math.floor((nodeCount - n) ** random()));
    else if (role < 0.53) link(n, owner);
  }
  for (const [ends, attributes] of imports) lines.push(`  ${ends}${attributes}`);
  return `${lines.join('\n')}\n}\n`;
}
