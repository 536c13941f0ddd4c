import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LANGUAGES } from '../../src/document/languages';
import { AST3DGenerator, compileDocument } from '../../src/index';
import { fenced, ROOT } from '../support/cli';

const TRIANGLE = new TextEncoder().encode('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
const CHAIN = 'A[[Cart]] --> B[[b]] --> C[[c]] --> D[[d]]\nflowpath "Ship" : C --> D';

describe('the language', () => {
  it.each([
    ['a.MD', 'A[a]', 'markdown', 0],
    ['a.merfolk', 'A[a]', 'merfolk', 1],
    ['a.merfolk', fenced('A[a]') + fenced('B[b]'), 'markdown', 2],
    ['a.mmd', 'graph TD\nA', 'mermaid', 1],
    ['a.mmd', 'pie\n"a": 1', 'mermaid', 0],
    ['a.mdx', `<div>\n    ${fenced('A[a]')}</div>`, 'mdx', 1],
    ['md', 'A[a]', 'merfolk', 1],
    [undefined, `# Title\n${fenced('A[a]')}`, 'markdown', 1],
    [undefined, JSON.stringify(new AST3DGenerator().generate('A[a]')), 'json', 1],
  ])('of %s with %j is %s', (path, text, language, count) => {
    const document = compileDocument(text, { path });
    expect([document.language, document.diagrams.length]).toEqual([language, count]);
  });

  it('has the same extensions in VS Code', () => {
    const { contributes } = JSON.parse(readFileSync(join(ROOT, 'editors/vscode/package.json'), 'utf8'));
    for (const { id, extensions } of contributes.languages.filter((one) => one.extensions))
      expect(extensions).toEqual(LANGUAGES[id].extensions.map((extension) => `.${extension}`));
  });
});

it('names the file in every diagnostic and note, and loads models through `load`', async () => {
  const text = `Prose\n\n${fenced('A[a] {model: "a.obj", opasity: 1}\nB[b] {model: "b.obj"}\nA -> B', 'merfolk x=1')}`;
  const load = (path: string) => Promise.resolve(path === 'a.obj' ? TRIANGLE : undefined);
  const { diagrams, diagnostics, notes } = await compileDocument(text, { path: 'docs/a.md', load });
  expect(
    [...diagnostics, ...notes].map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
  ).toEqual([
    'docs/a.md:5:7 bad-model',
    'docs/a.md:6:3 syntax',
    'docs/a.md:3:12 bad-option',
    'docs/a.md:4:23 near-miss',
  ]);
  expect([...diagrams[0].model.models.keys()]).toEqual(['a.obj']);
});

describe('a note', () => {
  const hintsFor = (text: string) => compileDocument(text).notes.map(({ hint }) => hint);

  it.each([
    ['A[a] {colour: red}', 'color'],
    ['A[a] {postion: "0,0,0"}', 'position'],
    ['A[a] {sacle: 2}', 'scale'],
    ['A[a] {Color: red}', 'color'],
    ['A[a]\nstyle A {wirefame: true}', 'wireframe'],
    ['A[a] --> B[b] --> C[c] : "x" {line-style: dotted}', 'lineStyle'],
    ['relstyle dataflow {colr: red}', 'color'],
    ['directon: LR', 'direction'],
    ['titel: Shop', 'title'],
    ['diagramKind: class\nA[a] {textColour: red}', 'textColor'],
    [fenced('A[a]', 'merfolk layout=gird'), 'grid'],
    [fenced('A[a]', 'merfolk layuot=grid'), 'layout'],
    [fenced(CHAIN, 'merfolk flow=ship'), 'Ship'],
  ])('for %j names %s', (text, name) => expect(hintsFor(text)).toEqual([`Did you mean "${name}"?`]));

  it('says which values a header takes', () => {
    expect(hintsFor('direction: sideways\ndiagramKind: sequnce')).toEqual([
      'Use one of TB, BT, LR, RL, TD',
      'Use sequence',
    ]);
  });

  it.each([
    'A[a] {line: 42, mode: fast, links: 3, owner: web, capacity: 8, state: on, scope: x}',
    'A[a] {textColour: red}',
    'direction: lr\nowner: web\ndirectory: src',
    'sequenceDiagram\nautonumber\nA->>B: x\nlink A: a @ https://example.com',
  ])('is not given for %j', (text) => expect(hintsFor(text)).toEqual([]));
});

describe('a view', () => {
  const [diagram] = compileDocument(CHAIN).diagrams;

  it.each([
    [{}, 'ABCD'],
    [{ focus: 'Cart' }, 'AB'],
    [{ focus: 'A', depth: 2 }, 'ABC'],
    [{ flow: 'Ship' }, 'CD'],
  ])('%j holds %s, each in a column of its own', (view, ids) => {
    const nodes = [...diagram.place(view).nodes.values()];
    expect(nodes.map(({ id }) => id).join('')).toBe(ids);
    expect(new Set(nodes.map(({ transform }) => transform.position.x)).size).toBe(ids.length);
  });

  it('leaves the model as it is', () => {
    const before = diagram.place().toJSON();
    expect(diagram.place({ detail: 0 }).toJSON().visual.detail).toBe(0);
    diagram.place({ focus: 'D' });
    expect(diagram.model.toJSON()).toEqual(before);
  });

  it('names the nearest when it finds nothing', () => {
    expect(() => diagram.place({ flow: 'Shop' })).toThrow(
      'There is no flow path "Shop". Did you mean "Ship"?',
    );
  });
});
