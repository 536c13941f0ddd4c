import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import type { CompletionItem } from 'vscode-languageserver';
import { fenced, MERFOLK, project } from '../support/cli';
import { range, startServer } from './client';

async function start(files = {}, capabilities = {}) {
  const folder = project(files);
  const server = await startServer(MERFOLK, capabilities);
  onTestFinished(server.stop);
  return { ...server, write: folder.write, uriOf: (name: string) => pathToFileURL(folder.path(name)).href };
}

const at = (line: number, character: number) => ({ position: { line, character } });

it('answers in the protocol’s positions, in markdown with CRLF and emoji', async () => {
  const { open, type, ask, tell, uriOf } = await start(
    {},
    {
      textDocument: {
        hover: { contentFormat: ['markdown'] },
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      },
    },
  );
  const uri = uriOf('shop.md');
  const lines = ['# Shop', '> ```merfolk', '> Cart[![x](y)]', '> A[🙂]-->Crat', '> ```'];
  expect(await open(uri, lines.join('\r\n'))).toMatchObject([
    { range: range(3, 10, 14), severity: 2, code: 'undeclared-node' },
  ]);

  const [fix] = await ask('codeAction', uri, { range: range(3, 0), context: { diagnostics: [] } });
  expect(fix.edit.changes[uri]).toEqual([{ range: range(3, 10, 14), newText: 'Cart' }]);
  const { items } = await ask('completion', uri, at(3, 12));
  expect(items.map((item: CompletionItem) => item.textEdit)).toContainEqual({
    range: range(3, 10, 12),
    newText: 'Cart',
  });
  expect(await type(uri, range(3, 10, 14), 'Cart')).toEqual([]);

  expect(await ask('definition', uri, at(3, 11))).toEqual({ uri, range: range(2, 2, 6) });
  expect(await ask('definition', uri, at(0, 3))).toBeNull();
  expect(await ask('references', uri, { ...at(2, 3), context: { includeDeclaration: false } })).toEqual([
    { uri, range: range(3, 10, 14) },
  ]);
  expect(await ask('documentHighlight', uri, at(2, 3))).toHaveLength(2);
  expect((await ask('hover', uri, at(3, 11))).contents.value).toBe(
    '**\\!\\[x\\]\\(y\\)** · function\n\n**From**: A',
  );
  expect(await ask('prepareRename', uri, at(3, 11))).toEqual({
    range: range(3, 10, 14),
    placeholder: 'Cart',
  });
  expect((await ask('rename', uri, { ...at(3, 11), newName: 'Z' })).changes[uri]).toEqual([
    { range: range(2, 2, 6), newText: 'Z' },
    { range: range(3, 10, 14), newText: 'Z' },
  ]);
  await expect(ask('rename', uri, { ...at(3, 11), newName: 'A' })).rejects.toThrow(
    'There is already a node "A"',
  );
  expect(await ask('formatting', uri)).toEqual(
    [7, 10].map((column) => ({ range: range(3, column), newText: ' ' })),
  );
  expect(await ask('documentSymbol', uri)).toMatchObject([
    { name: 'Shop', children: [{ name: 'Cart' }, { name: 'A' }] },
  ]);
  expect(await ask('foldingRange', uri)).toEqual([{ startLine: 1, endLine: 3 }]);
  // Each is its line and column from the one before, its length, its kind, and no modifiers.
  expect((await ask('semanticTokens/full', uri)).data).toEqual([
    2, 2, 4, 1, 0, 1, 2, 1, 1, 0, 0, 5, 3, 6, 0, 0, 3, 4, 1, 0,
  ]);

  await type(uri, range(3, 10, 14), '');
  expect(await tell('didClose', uri)).toEqual([]);
});

it('knows a file by its name, or else by its language', async () => {
  const { open, ask, uriOf } = await start();
  const inComponent = '<Tabs>\n    ```merfolk\n    A -> B\n    ```\n</Tabs>';
  expect(await open(uriOf('a.mdx'), inComponent, 'markdown')).toMatchObject([{ range: range(2, 6, 8) }]);
  expect(await open(uriOf('a.mmd'), 'flowchart TD\nA --> B\nend')).toMatchObject([{ range: range(2, 0, 3) }]);
  expect(await open('untitled:Untitled-1', 'A -> B', 'merfolk')).toHaveLength(1);
  void open(uriOf('a.py'), 'A -> B', 'python');
  expect(await ask('formatting', uriOf('a.py'))).toBeNull();
  expect(await ask('hover', uriOf('never-opened.md'), at(0, 0))).toBeNull();
});

it('marks no kind of Mermaid diagram that is not drawn, even when it is strict', async () => {
  const { open, uriOf } = await start({
    'merfolk.config.json': '{"parser": {"strict": true, "mermaid": "all"}}',
  });
  const texts = [
    'pie title Pets\n  "Dogs": 3',
    'pie "Dogs": 3',
    '---\ntitle: Pets\n---\n%%{init: {"theme": "dark"}}%%\npie showData\n  "Dogs": 3',
    'mindmap\n  root((Pets))\n    Dogs',
    'gantt\n  section A\n  Walk :a1, 2024-01-01, 3d',
    'gitGraph LR:\n  commit',
    'journey\n  section A\n    Walk: 5: Me',
    'timeline\n  2024 : Dog',
    'kanban\n  todo[To do]',
    'quadrantChart\n  Dog: [0.3, 0.6]',
    'requirementDiagram\n  element a {\n  type: dog\n  }',
    'xychart-beta horizontal\n  bar [1, 2]',
    'sankey\n\na,b,1',
    'block\n  a b',
    'packet\n  0-15: "Port"',
    'treemap\n"Dogs": 3',
    'eventmodeling\n  tf 01 ui Cart',
    'ishikawa\n  Late\n    No walk',
    'info\n',
    'info showInfo',
  ];
  for (const [n, text] of texts.entries()) {
    expect(await open(uriOf(`${n}.mmd`), text), text).toMatchObject([{ severity: 3, code: 'skipped' }]);
    expect(await open(uriOf(`${n}.md`), fenced(text, 'mermaid')), text).toEqual([]);
  }
  // The same words are ids in Merfolk.
  for (const id of ['info', 'pie', 'ishikawa'])
    expect(await open(uriOf(`${id}.merfolk`), `${id} --> B\n${id}[a]; B[b]`)).toEqual([]);
});

it('announces a formatter, unless the editor’s extension has its own', async () => {
  const [plain, extended] = [await start(), await startServer(MERFOLK, {}, null, { hasOwnFormatter: true })];
  onTestFinished(extended.stop);
  expect([plain, extended].map(({ capabilities }) => capabilities.documentFormattingProvider)).toEqual([
    true,
    false,
  ]);
  await extended.open(plain.uriOf('a.md'), fenced('A -->B'));
  expect(await extended.ask('formatting', plain.uriOf('a.md'))).toEqual([
    { range: range(1, 5), newText: ' ' },
  ]);
});

it('follows the nearest config, and says what is wrong with it', async () => {
  const { open, tell, write, messages, uriOf } = await start({
    'my docs/merfolk.config.json': '{"parser": {"strict": true}} // warnings count',
  });
  const uri = uriOf('my docs/deep/a.merfolk');
  expect(await open(uri, 'A[a] --> B')).toMatchObject([{ severity: 1 }]);
  expect(await open(uriOf('b.merfolk'), 'A[a] --> B')).toMatchObject([{ severity: 2 }]);
  write('my docs/merfolk.config.json', '{"parser": ');
  expect(await tell('didSave', uri)).toMatchObject([{ severity: 2 }]);
  expect(messages).toEqual([
    expect.stringMatching(/my docs\/merfolk\.config\.json:1:\d+: this is not valid JSON/),
  ]);
});

it('outlives huge documents, and ends when it is told to', async () => {
  const { open, ask, child, connection, messages, uriOf } = await start({
    'small/merfolk.config.json': '{"limits": {"nodes": 100, "sourceSize": 100000}}',
  });
  const nodes = (count: number) => Array.from({ length: count }, (_, n) => `n${n}[x]`).join('\n');
  const documents = [
    ['small/many.merfolk', nodes(200), 'limit'],
    ['small/long.md', 'x'.repeat(200_000), 'limit'],
    ['deep.merfolk', `A${'[('.repeat(50_000)}`, 'syntax'],
    ['junk.merfolk', '-> ?\n'.repeat(5000), 'syntax'],
    ['wide.merfolk', `${nodes(5000)}\nn1 --> n499`.slice(0, -3), 'undeclared-node'],
  ];
  for (const [name, text, code] of documents) {
    expect((await open(uriOf(name), text))[0].code).toBe(code);
    for (const method of [
      'completion',
      'hover',
      'documentSymbol',
      'foldingRange',
      'semanticTokens/full',
      'formatting',
    ])
      await ask(method, uriOf(name), at(1e6, 1e6));
  }
  const list = await ask('completion', uriOf('wide.merfolk'), at(5000, 8));
  expect([list.isIncomplete, list.items.length]).toEqual([true, 2000]);
  expect(await open(uriOf('long.merfolk'), `A->B\nC-->D %% ${'x'.repeat(4e6)}`)).toHaveLength(3);
  expect(await ask('formatting', uriOf('long.merfolk'))).toBeNull();
  expect(messages).toEqual(['Past 4,000,000 characters, a file is only checked for errors']);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
