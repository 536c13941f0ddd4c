// From a keystroke to its diagnostics, through the pipes of `merfolk lsp`, beside one `validate` of the same
// diagrams. It needs `npm run build`. Name markdown files to measure them in place of the generated one.
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AST3DGenerator, MarkdownProcessor } from '../../src/index';
import { range, startServer } from '../lsp/client';
import { generateDiagram } from './generate-diagram';
import { medianTimes } from './timing';

const named = process.argv.slice(2).filter((file) => file.endsWith('.md'));
const pages =
  named.length > 0
    ? named.map((file) => [file, readFileSync(file, 'utf8')])
    : [['1,200 nodes.md', `\`\`\`merfolk\n${generateDiagram(1200)}\n\`\`\`\n`]];
const generator = new AST3DGenerator();

const rows = [];
for (const [file, text] of pages) {
  const blocks = new MarkdownProcessor().extractMerfolkBlocks(text);
  const server = await startServer('dist/bin/merfolk.js');
  const uri = pathToFileURL(resolve(file)).href;
  await server.open(uri, text);
  const line = (blocks[0].lineStart + blocks[0].lineEnd) >> 1;
  // Each keystroke adds a letter to an id, or takes it back.
  let isUndo = true;
  const [validate, keystroke] = await medianTimes([
    () => blocks.map(({ content }) => generator.validate(content)),
    () => ((isUndo = !isUndo), server.type(uri, range(line, 0, isUndo ? 1 : 0), isUndo ? '' : 'x')),
  ]);
  server.stop();
  rows.push({
    file: basename(file),
    'validate, ms': +validate.toFixed(1),
    'keystroke, ms': +keystroke.toFixed(1),
    ratio: +(keystroke / validate).toFixed(2),
  });
}
console.table(rows);
