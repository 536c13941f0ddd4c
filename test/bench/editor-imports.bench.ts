// What `merfolk lsp` takes to answer in a model of 2,000 nodes that 200 closed files import. It needs `npm run build`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { range, startServer } from '../lsp/client';

const [NODES, VIEWS] = [2000, 200];
const ids = Array.from({ length: NODES }, (_, at) => `n${at}`);
const model = [
  ...ids.map((id) => `${id}[Service: Service ${id}]`),
  ...ids.slice(1).flatMap((id, at) => [`${ids[at >> 1]} --> ${id}`, `${id} -.-> ${ids[(at * 7) % NODES]}`]),
].join('\n');

const rows = [];
for (const addsNode of [false, true]) {
  const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
  writeFileSync(join(folder, 'model.merfolk'), model);
  for (let at = 0; at < VIEWS; at++) {
    const own = addsNode ? `user[Person: User] --> n${at}\n` : '';
    writeFileSync(join(folder, `v${at}.merfolk`), `import "model.merfolk"\n${own}show n0, around n${at + 1}`);
  }
  const server = await startServer('dist/bin/merfolk.js', {}, pathToFileURL(folder).href);
  const uri = pathToFileURL(join(folder, 'model.merfolk')).href;
  const row: Record<string, unknown> = { views: addsNode ? 'each with a node' : 'plain' };
  const time = async (name: string, work: () => Promise<unknown>) => {
    const start = performance.now();
    await work();
    row[`${name}, ms`] = Math.round(performance.now() - start);
  };
  const position = { line: 0, character: 1 };
  await server.open(uri, model);
  await time('references', () => server.ask('references', uri, { position, context: {} }));
  await time('rename', () => server.ask('rename', uri, { position, newName: 'first' }));
  await time('completion', () => server.ask('completion', uri, { position: { line: NODES, character: 8 } }));
  await time('keystroke', () => server.type(uri, range(0, 0), 'x'));
  await time('all importers', async () => {
    while (server.shown.size <= VIEWS) await setTimeout(10);
  });
  server.stop();
  rmSync(folder, { recursive: true });
  rows.push(row);
}
console.table(rows);
