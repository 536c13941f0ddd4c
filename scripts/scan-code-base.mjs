// Scans this project for examples/code-base.md, and three.js for the README's picture.
// Usage: node scripts/scan-code-base.mjs
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { tsImport } from 'tsx/esm/api';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The imports among the files in some folders, as a Mermaid flowchart. */
function scan(root, folders, ...flags) {
  const only = ['--include-only', `^(${folders.join('|')})/`];
  const command = [inProject('node_modules/dependency-cruiser/bin/dependency-cruise.mjs'), ...folders];
  return execFileSync(process.execPath, [...command, '--no-config', ...only, ...flags, '-T', 'mermaid'], {
    cwd: inProject(root),
    encoding: 'utf8',
  });
}

const own = scan(
  '',
  ['grammar', 'layouts', 'src'],
  '--exclude',
  '^src/generated/',
  '--ts-pre-compilation-deps',
);
writeFileSync(
  inProject('examples/code-base.md'),
  `# The code of merfolk-3d

Every source file and every import, as dependency-cruiser finds them. Click a part or zoom in to open it, and pick one to
see all of its lines. \`node scripts/scan-code-base.mjs\` writes this file.

\`\`\`mermaid
${own.trim()}
\`\`\`
`,
);

const { AST3DGenerator } = await tsImport('../src/index.ts', import.meta.url);
const { exportGraph } = await tsImport('../src/export.ts', import.meta.url);
const three = new AST3DGenerator().generate(scan('node_modules/three', ['src']));
writeFileSync(inProject('docs/images/three-js.svg'), await exportGraph(three, 'svg', { theme: 'light' }));
