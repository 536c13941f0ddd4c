import { describe, expect, it } from 'vitest';
import { MarkdownProcessor } from '../../src/index';
import { fenced } from '../support/cli';

const processor = new MarkdownProcessor();
const contents = (markdown: string) => processor.extractMerfolkBlocks(markdown).map((block) => block.content);

describe('a fence', () => {
  it.each([
    '```merfolk\nA[a]\n```',
    '~~~~ MERFOLK\nA[a]\n~~~~~',
    '```3d-ast\r\nA[a]\r\n```\r\n',
    '1. item\n\n   ```merfolk\n   A[a]\n   ```',
    '> ```merfolk\n> A[a]\n> ```',
    'text\n```merfolk\nA[a]\n',
    '---\ntitle: x\n---\n```merfolk\nA[a]\n```',
    '<details>\n\n```merfolk\nA[a]\n```\n\n</details>',
  ])('is found in %j', (markdown) => expect(contents(markdown)).toEqual(['A[a]']));

  it.each([
    '````md\n```merfolk\nA[a]\n```\n````',
    '<!--\n\n```merfolk\nA[a]\n```\n\n-->',
    '    ```merfolk\n    A[a]\n    ```',
    '```merfolkish\nA[a]\n```',
    '```mermaid\nflowchart TD\nA\n```',
  ])('is not found in %j', (markdown) => expect(contents(markdown)).toEqual([]));

  it('knows its lines and its place', () => {
    expect(processor.extractAST3DBlocks(`x\n\n${fenced('A[a]\nB[b]')}\n${fenced('C[c]')}`)).toMatchObject([
      { index: 0, lineStart: 3, lineEnd: 5 },
      { index: 1, lineStart: 8, lineEnd: 9 },
    ]);
  });

  it.each([
    [`# H\n${fenced('title: Own', 'merfolk "On it"')}`, 'On it'],
    [`# H\n${fenced('title: Own', 'merfolk layout=grid title="On it"')}`, 'On it'],
    [`# H\n${fenced('graph3d "Own"')}`, 'Own'],
    [`# No\n## The *real* [\`one\`](x) {#id}\ntext\n${fenced('A[a]')}`, 'The real one'],
    [`---\ntitle: x\n---\n${fenced('A[a]')}`, undefined],
  ])('in %j is titled %j', (markdown, title) => {
    expect(processor.extractMerfolkBlocks(markdown)[0].title).toBe(title);
    expect(processor.processMarkdown(markdown)[0].graph.name).toBe(title ?? 'Untitled diagram');
  });
});

describe('the processor', () => {
  const markdown = `# <b>Good</b> & fine\n${fenced('A{a} --> B[[b]] : "</pre><i>"')}\n> - \`\`\`merfolk\n>   C[c]\n>   C -> C\n>   \`\`\`\n`;

  it('counts diagnostics in the file, and keeps what it could build', () => {
    const [good, bad] = processor.processMarkdown(markdown);
    expect(good).toMatchObject({ errors: [], json: { formatVersion: 1, nodes: [{ id: 'A' }, { id: 'B' }] } });
    expect(bad.diagnostics).toMatchObject([{ line: 8, column: 7, endLine: 8, endColumn: 9 }]);
    expect([bad.errors, bad.graph.nodes.size]).toEqual([['Line 8: "->" is not an arrow'], 1]);
    expect(processor.processBlock(bad.block).diagnostics).toMatchObject([{ line: 8 }]);
  });

  it('lets a diagram past a limit fail alone', () => {
    const diagrams = new MarkdownProcessor({ limits: { nodes: 1 } }).processMarkdown(markdown);
    expect(diagrams.map(({ graph }) => graph.nodes.size)).toEqual([0, 1]);
    expect(diagrams[0].diagnostics).toMatchObject([{ code: 'limit', line: 3 }]);
  });

  it('reports on the diagrams', () => {
    expect(processor.generateReport(markdown)).toMatchObject({
      ...{ totalBlocks: 2, validBlocks: 1, errorBlocks: 1 },
      summary: {
        totalNodes: 2,
        totalConnections: 1,
        nodeTypes: { component: 1, store: 1 },
        connectionTypes: { dataflow: 1 },
      },
    });
    expect(processor.exportToJSON(markdown)).toMatchObject({
      metadata: { totalDiagrams: 2, generatedAt: expect.stringMatching(/^\d{4}-/) },
      diagrams: [{ title: 'Good & fine', index: 0, graph: { formatVersion: 1 }, errors: [] }, { index: 1 }],
    });
  });

  it('keeps the user’s text as text in the report page', () => {
    const page = processor.generateHTMLDocs(markdown);
    expect(page).toContain('<h2>Good &amp; fine</h2>');
    expect(page).toContain('&lt;/pre&gt;&lt;i&gt;');
    expect(page).not.toContain('<i>');
  });
});

it('MarkdownProcessor follows imports with a loader, and keeps each diagnostic in its own file', () => {
  const files = new Map([['model.merfolk', 'web[Web]\nweb --> nobody']]);
  const options = { path: 'docs/a.md', load: (path: string) => files.get(path) };
  const text = '# View\n\n```merfolk\nimport "../model.merfolk"\nweb -> web\n```';
  const processor = new MarkdownProcessor();
  const [whole] = processor.processMarkdown(text, options);
  for (const { graph, errors, diagnostics } of [whole, processor.processBlock(whole.block, options)]) {
    expect(graph.getNode('web')?.name).toBe('Web');
    expect(diagnostics.map(({ file, line }) => `${file}:${line}`).sort()).toEqual([
      'docs/a.md:5',
      'model.merfolk:2',
    ]);
    expect(errors.map((error) => error.split(':')[0]).sort()).toEqual(['Line 2 of model.merfolk', 'Line 5']);
  }
  expect(processor.processMarkdown(text)[0].errors[0]).toContain('there is no loader');
});
