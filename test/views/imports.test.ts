import { describe, expect, it, vi } from 'vitest';
import * as grammar from '../../grammar/index';
import { LONGEST_CHAIN } from '../../src/document/imports/link';
import { AST3DGenerator, ASTBuilder, compileDocument, MermaidParser } from '../../src/index';
import { compileWith, findingsOf, generator, idsOf, linesOf } from './support';

const fence = (text: string, info = 'merfolk') => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const SHOP = 'web[Service: Web]\ndb[Store: Orders] {tags: [old]}\nweb --> db';

describe('an import', () => {
  it('shares one space of ids, and passes on no header and no view', () => {
    const files = { 'model/shop.merfolk': `title: Shop\ndirection: BT\nhide db\ncolor by tags\n${SHOP}` };
    const text =
      'import "../model/shop.merfolk"\nme~Me~ --> web\nstyle db {description: "Kept", tags: [pci]}';
    const graph = compileWith(text, files, 'docs/view.merfolk');
    expect([graph.name, graph.metadata, graph.diagnostics]).toEqual(['Untitled diagram', {}, []]);
    expect(linesOf(graph)).toEqual(['web>db', 'me>web']);
    expect(graph.getNode('db')).toMatchObject({ description: 'Kept', metadata: { tags: ['pci', 'old'] } });
  });

  it('leaves the imported file as it is for the next importer', () => {
    const files = { 'shop.merfolk': SHOP };
    compileWith('import "shop.merfolk"\nstyle db {color: red}\nflowpath "p" : web -->|x| db', files);
    compileWith('import "shop.merfolk"\nshow web, db\ncolor by tags', files).getNode('db')!.metadata.tags =
      [];
    for (const view of ['', '\nshow web, db'])
      expect(compileWith(`import "shop.merfolk"${view}`, files).toJSON()).toEqual(
        generator.generateJSON(SHOP),
      );
  });

  it('takes a fence by its title, its header or its heading, or all the fences of a page', () => {
    const page = `# One\n\n${fence('a[A]')}${fence('b[B]', 'merfolk "Two"')}${fence('title: Th#ree.js\nc[C]')}`;
    const take = (path: string) => idsOf(compileWith(`import "${path}"`, { 'page.md': page }));
    expect(['page.md#One', 'page.md#Two', 'page.md#Th#ree.js', 'page.md'].map(take)).toEqual([
      ['a'],
      ['b'],
      ['c'],
      ['a', 'b', 'c'],
    ]);
  });

  it('takes a fence of its own page without a loader', () => {
    const { diagrams, diagnostics } = compileDocument(
      fence(SHOP, 'merfolk "Shop"') + fence('import "#Shop"\nhide web'),
    );
    expect([idsOf(diagrams[1].model), diagnostics]).toEqual([['db'], []]);
  });

  it.each([
    ['none.merfolk', 'there is no such file'],
    ['/etc/shop.merfolk', 'must be relative'],
    ['https://example.com/shop.merfolk', 'must be relative'],
    ['shop.txt', 'tells no language'],
    ['shop.json', 'stored graph'],
    ['page.md#Shpo', 'no diagram there has the title'],
    ['empty.md', 'holds no diagram'],
    ['pie.mmd', 'holds no diagram'],
    ['view.merfolk', 'view.merfolk → view.merfolk'],
  ])('of %s is an error at the import', (path, cause) => {
    const text = `a[A]\nimport "${path}"\nhide b\nstyle b {color: red}\nforbid link a --> b`;
    const files = {
      'page.md': fence('b[B]', 'merfolk "Shop"'),
      'empty.md': '# Hi',
      'pie.mmd': 'pie\n"a" : 1',
      'view.merfolk': text,
    };
    const graph = compileWith(text, files);
    expect([findingsOf(graph), idsOf(graph)]).toEqual([['import view.merfolk:2:8'], ['a']]);
    expect(graph.diagnostics[0]).toMatchObject({
      severity: 'error',
      message: expect.stringContaining(cause) as string,
    });
  });

  it('says so when there is no loader, or one that would have to be awaited', () => {
    expect(generator.validate('import "a.merfolk"').errors[0]).toContain('no loader');
    const load = (() => Promise.resolve(SHOP)) as never;
    expect(generator.validate('import "a.merfolk"', { load }).errors[0]).toContain('compileDocument can');
  });

  it('names a cycle at the import that closes it', () => {
    const graph = compileWith('import "a.merfolk"', {
      'a.merfolk': 'import "b.merfolk"\na[A]',
      'b.merfolk': 'b[B]\nimport "./a.merfolk"',
    });
    expect([findingsOf(graph), idsOf(graph)]).toEqual([['import b.merfolk:2:8'], ['b', 'a']]);
    expect(graph.diagnostics[0].message).toContain('a.merfolk → b.merfolk → a.merfolk');
  });

  it('knows its own file, however its path is spelt', () => {
    const text = 'import "b.merfolk"\na[A]';
    const graph = compileWith(
      text,
      { 'docs/a.merfolk': text, 'docs/b.merfolk': 'import "a.merfolk"' },
      './docs/a.merfolk',
    );
    expect(findingsOf(graph)).toEqual(['import docs/b.merfolk:1:8']);
  });

  it('ends an endless chain at the limit', () => {
    const graph = generator.generate('import "x/a.merfolk"', {
      load: (path) => `import "x/a.merfolk"\nn${path.length}[N]`,
    });
    expect([graph.nodes.size, graph.diagnostics.length]).toEqual([LONGEST_CHAIN, 1]);
    expect(graph.diagnostics[0].message).toContain(`${LONGEST_CHAIN} files`);
  });

  it('counts the numbers of connections in the diagram that has them', () => {
    const files = { 'talk.mmd': 'sequenceDiagram\nweb->>db: ask\ndb-->>web: tell', 'shop.merfolk': SHOP };
    const graph = compileWith('import "shop.merfolk"\nimport "talk.mmd"', files);
    expect(graph.getFlowPathConnections('messages').map(({ label }) => label)).toEqual(['ask', 'tell']);
  });

  it('names models and images from the importer', async () => {
    const model = 'a[A] {model: "parts/a.stl", icon: "./a.svg"}\nb[B] {icon: redis}';
    const asked: string[] = [];
    const load = (path: string) => Promise.resolve(asked.push(path) === 1 ? Buffer.from(model) : undefined);
    const { diagnostics, notes } = await compileDocument('import "../m/model.merfolk"\nshow a, b', {
      path: 'docs/v.merfolk',
      load,
    });
    expect(asked.sort()).toEqual(['../m/a.svg', '../m/model.merfolk', '../m/parts/a.stl']);
    expect([...diagnostics, ...notes].map(({ code, file, column }) => [code, file, column])).toEqual([
      ['bad-model', 'm/model.merfolk', 7],
      ['bad-icon', 'm/model.merfolk', 29],
    ]);
  });

  it('works in the two stages too', () => {
    const parsed = new MermaidParser().parse('import "shop.merfolk"\nhide web', { load: () => SHOP });
    expect(idsOf(new ASTBuilder().build(parsed))).toEqual(['db']);
  });
});

describe('a file that many diagrams import', () => {
  it('is parsed once, and again when it changes', () => {
    const parse = vi.spyOn(grammar, 'parseDiagram');
    const model = `${SHOP}\n%% counted`;
    for (let view = 0; view < 20; view++)
      compileWith(`import "once.merfolk"\nv${view}[V]`, { 'once.merfolk': model });
    expect(parse.mock.calls.filter(([text]) => text === model)).toHaveLength(1);
    parse.mockRestore();
    expect(idsOf(compileWith('import "once.merfolk"\nshow new', { 'once.merfolk': 'new[New]' }))).toEqual([
      'new',
    ]);
  });

  it('has its faults reported once, in its own lines and columns', async () => {
    const files: Record<string, string> = {
      'a.md': `# A\n\n> \`\`\`merfolk\n> import "sub/b.merfolk"\n> a[A] --> lost\n> \`\`\``,
      'sub/b.merfolk': '\n\nb[B] ->',
    };
    const load = (path: string) => Promise.resolve(Buffer.from(files[path]));
    const document = await compileDocument(fence('import "a.md"') + fence('import "a.md#A"\nshow a, c'), {
      path: 'docs/x.md',
      load,
    });
    expect(findingsOf(document)).toEqual([
      'undeclared-node docs/a.md:5:12',
      'syntax docs/sub/b.merfolk:3:6',
      'no-match docs/x.md:6:9',
    ]);
    expect(document.diagrams[1].errors.at(-1)).toContain('Line 3 of docs/sub/b.merfolk');
  });
});

describe('Mermaid', () => {
  it('imports behind %%, and may mention what the model declares', () => {
    const graph = compileWith(
      'flowchart LR\n%% import "shop.merfolk"\nme[Me] --> web\nsubgraph zone\ndb\nend',
      { 'shop.merfolk': SHOP },
    );
    expect(graph.diagnostics).toEqual([]);
    expect(graph.getNode('db')).toMatchObject({ name: 'Orders', type: 'store', parent: 'zone' });
  });

  it('warns of a mention that is nearly an imported id', () => {
    const graph = compileWith('flowchart LR\n%% import "shop.merfolk"\nbuyer --> webb --> db2[Copy]', {
      'shop.merfolk': SHOP,
    });
    expect(findingsOf(graph)).toEqual(['undeclared-node view.merfolk:3:11']);
  });

  it('leaves a Merfolk model on the ground', () => {
    const graph = new AST3DGenerator().generate(`import "c.mmd"\n${SHOP}`, {
      load: () => 'flowchart LR\npay[Pay] --> db',
    });
    expect(graph.placement.mode).toBe('isometric');
  });

  it('keeps its look and its nesting when it is imported', () => {
    const chart = 'flowchart LR\na[Ask] --> b{{Hub}}\nb --> c';
    const graph = compileWith('import "c.mmd"\nhide c', { 'c.mmd': chart });
    expect([graph.visual.dialect, idsOf(graph)]).toEqual(['mermaid', ['a', 'b']]);
    expect(compileWith('import "c.mmd"\nx[X]', { 'c.mmd': chart }).getNode('a')?.parent).toBeUndefined();
  });
});
