import { describe, expect, it, vi } from 'vitest';
import { colors } from '../../src/language/colors';
import { complete } from '../../src/language/complete';
import type { Place } from '../../src/language/files';
import { fixesFor } from '../../src/language/fixes';
import { folds } from '../../src/language/folds';
import { hover } from '../../src/language/hover';
import { definition, references } from '../../src/language/navigate';
import { outline } from '../../src/language/outline';
import { Project } from '../../src/language/project';
import { rename } from '../../src/language/rename';
import { applyEdits } from '../../src/language/text';
import { fenced } from '../support/cli';
import { among, formatted, open, textOf } from './support';

type Texts = Record<string, string>;

const unmarked = (texts: Texts): Texts =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, text.replace('‸', '')]));

function renamed(texts: Texts, name: string): Texts {
  const [document, offset] = among(texts);
  const edits = rename(document, offset, name);
  const editsOf = (each: string) => edits.filter(({ file = document.name }) => file === each);
  return Object.fromEntries(
    Object.entries(unmarked(texts)).map(([each, text]) => [each, applyEdits(text, editsOf(each))]),
  );
}

/** A place as its file and the rest of its line. */
function shown(texts: Texts, place?: Place) {
  const file = place?.file ?? among(texts)[0].name;
  return place && `${file}: ${unmarked(texts)[file].slice(place.start).split(/\r?\n/)[0]}`;
}

const SHOP = `web[Service: Web] {owner: front, tags: [public]}
db[[Store: Orders]] {owner: "back end", tags: [pci]}
web --> db
flowpath "Buy it" : web --> db
`;

const workspace = (id: string, flow = 'Buy it'): Texts => ({
  'model/shop.merfolk': `web[Service: Web]\n${id}[[Store: Orders]]\nweb --> ${id}\nflowpath "${flow}" {\n  web --> ${id}\n  web <-- ${id}\n}\n`,
  'model/rules.merfolk': `forbid link ${id} --> web\nforbid path web --> ${id} unless ${id}\nstyle around ${id} 1, flow "${flow}" {color: red}\n`,
  'model/all.merfolk': 'import "shop.merfolk"\nimport "rules.merfolk"\n',
  'docs/team.md': `# 🙂 Base\r\n\r\n> \`\`\`merfolk\r\n> import "../model/all.merfolk"\r\n> ops[Ops] --> ${id}\r\n> \`\`\`\r\n\r\n# Part\r\n\r\n${fenced(`import "#🙂 Base"\nshow upstream ${id}\nhide flow "${flow}"`)}\n${fenced('db[Its own] #"Buy it"')}`,
  'docs/far.merfolk': `import "team.md#Part"\nclose ${id}\nalign row web ${id}`,
  'docs/chart.mmd': `flowchart LR\n%% import "../model/shop.merfolk"\nbackup --> ${id}\n%% show ${id}, flow "${flow}"\n%% flowpath "Save" {\n%%   backup --> ${id} : "db"\n%% }\n%% a remark on db`,
  'unrelated.merfolk': 'db[Store: Another]\nx[X] --> db\nflowpath "Buy it" : x --> db',
});

/** The workspace once for each place where the word stands, with the cursor there. */
const fromEachPlace = (marked: Texts, word: string, original: string) =>
  Object.entries(marked).flatMap(([name, text]) =>
    Array.from(text.matchAll(new RegExp(word, 'g')), ({ index }) => ({
      ...workspace('db'),
      [name]: `${text.slice(0, index)}‸${text.slice(index)}`.replaceAll(word, original),
    })),
  );

describe('rename', () => {
  it('reaches every file of a model from any place, and no other diagram', () => {
    const starts = fromEachPlace(workspace('ledger'), 'ledger', 'db');
    expect(starts).toHaveLength(15);
    for (const texts of starts) expect(renamed(texts, 'ledger')).toEqual(workspace('ledger'));
  });

  it('does so for a flow path', () => {
    const starts = fromEachPlace(workspace('db', 'Order'), 'Order"', 'Buy it"');
    expect(starts).toHaveLength(4);
    for (const texts of starts) expect(renamed(texts, 'Order')).toEqual(workspace('db', 'Order'));
  });

  it('keeps apart the namesakes of two views of one model', () => {
    const view = 'import "shop.merfolk"\nbuyer[Buyer] --> web';
    const texts = { 'shop.merfolk': SHOP, 'a.merfolk': view.replace('buyer', '‸buyer'), 'b.merfolk': view };
    expect(renamed(texts, 'me')).toEqual({ ...texts, 'a.merfolk': view.replace('buyer', 'me') });
  });

  it('quotes a name that a selector would read as a keyword', () => {
    const texts = {
      'shop.merfolk': `‸${SHOP}`,
      'v.merfolk': 'import "shop.merfolk"\nforbid cycles in web unless db\nstyle web db {color: red}',
    };
    expect(renamed(texts, 'around')['v.merfolk']).toContain('style "around" db');
  });

  it.each([
    ['buyer', 'buyer[Buyer]', 'There is already a node "buyer" in v.merfolk'],
    ['Store', 'hide Store', 'would change more of the diagram in v.merfolk'],
    ['typo', 'forbid link typo --> db', 'would change more of the diagram in v.merfolk'],
  ])('refuses %s, which an importer uses', (name, line, message) => {
    const texts = { 'shop.merfolk': `‸${SHOP}`, 'v.merfolk': `import "shop.merfolk"\n${line}` };
    expect(() => renamed(texts, name)).toThrow(message);
  });

  it('compiles one model before and after, however many views it edits', () => {
    const views = Array.from({ length: 50 }, (_, at) => [
      `v${at}.merfolk`,
      `import "shop.merfolk"\nn${at}[N] --> web\nshow around web`,
    ]);
    const compile = vi.spyOn(Project.prototype, 'compile');
    const after = renamed({ 'shop.merfolk': `‸${SHOP}`, ...Object.fromEntries(views) }, 'site');
    expect(Object.values(after).filter((text) => text.endsWith('--> site\nshow around site'))).toHaveLength(
      50,
    );
    expect(compile).toHaveBeenCalledTimes(2);
    compile.mockRestore();
  });
});

describe('navigation', () => {
  it('finds the declaration and every use from any place', () => {
    for (const texts of fromEachPlace(workspace('ledger'), 'ledger', 'db')) {
      expect(shown(texts, definition(...among(texts)))).toBe('model/shop.merfolk: db[[Store: Orders]]');
      const found = references(...among(texts));
      expect(found.map((place) => shown(texts, place)?.split(': ')[1].slice(0, 2))).toEqual(
        Array(15).fill('db'),
      );
      expect(found.filter(({ isDeclaration }) => isDeclaration)).toHaveLength(1);
      expect(hover(...among(texts))).toMatchObject({ title: 'Orders' });
    }
  });

  it.each([
    ['import "sh‸op.merfolk"', 'shop.merfolk: A[a]'],
    ['import "shop.merfolk"\nim‸port "./shop.merfolk"', 'shop.merfolk: A[a]'],
    ['import "doc.md#T‸wo"', 'doc.md: C[c]'],
    ['import "gone‸.merfolk"', undefined],
  ])('opens the file of %s', (text, expected) => {
    const texts = {
      'v.merfolk': text,
      'shop.merfolk': 'A[a]',
      'doc.md': `# One\n${fenced('B[b]')}# Two\n${fenced('C[c]')}`,
    };
    expect(shown(texts, definition(...among(texts)))).toBe(expected);
  });

  it('tells of a node that the view hides, and where it is declared', () => {
    const { facts } = hover(
      ...among({ 'shop.merfolk': SHOP, 'v.merfolk': 'import "shop.merfolk"\nhide d‸b' }),
    )!;
    expect(Object.fromEntries(facts)).toEqual({
      Tags: 'pci',
      From: 'web',
      'Flow paths': 'Buy it',
      'Declared in': 'shop.merfolk',
    });
  });

  it('counts an `in` that gives an imported container by its name', () => {
    const texts = { 'm.merfolk': '‸y[Boundary: Yard]', 'v.merfolk': 'import "m.merfolk"\nA[a] in <Yard>' };
    expect(references(...among(texts)).map((place) => shown(texts, place))).toEqual([
      'm.merfolk: y[Boundary: Yard]',
      'v.merfolk: <Yard>',
    ]);
  });
});

describe('diagnostics', () => {
  it('stay in their file, and the importer is told at the import that leads there', () => {
    const [document] = among({
      'v.md': fenced('import "ok.merfolk"\nimport "mid.merfolk"‸') + fenced('import "bad.merfolk"'),
      'ok.merfolk': 'A[a]',
      'mid.merfolk': 'import "bad.merfolk"',
      'bad.merfolk': 'B[b] --> Z\nC -> D',
    });
    expect(document.importedDiagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
      'bad.merfolk undeclared-node',
      'bad.merfolk syntax',
    ]);
    expect(document.diagnostics.map((each) => textOf(document, document.rangeOf(each)))).toEqual([
      'import "mid.merfolk"',
      'import "bad.merfolk"',
    ]);
    expect(document.diagnostics[0]).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(/^Line 2 of bad\.merfolk: .*\(and 1 other problem\)$/),
    });
  });

  it('make a broken rule an error, and keep imports inside the root', () => {
    const [document] = among({
      'v.merfolk': '‸import "../up.merfolk"\nA[a] --> B[b]\nforbid link A --> B',
      '../up.merfolk': 'C[c]',
    });
    expect(document.diagnostics).toMatchObject([
      { code: 'import', message: expect.stringContaining('outside the workspace') },
      { code: 'rule', severity: 'error' },
    ]);
  });

  it.each([
    ['show around webb 2', 'show around web 2'],
    ['hide #publik', 'hide #public'],
    ['hide owner=frond', 'hide owner=front'],
    ['hide ownr=front', 'hide owner=front'],
    ['color by ownr', 'color by owner'],
    ['show flow "Buy at"', 'show flow "Buy it"'],
    ['forbid link db --> webb', 'forbid link db --> web'],
    ['import "doc.md#Exrta"', 'import "doc.md#Extra"'],
    ['flowpath F {\n  web --> mailer\n}', 'mailer[Function: mailer]\nflowpath F {\n  web --> mailer\n}'],
  ])('have a fix for %s', (line, fixed) => {
    const [document] = among({
      'v.merfolk': `‸import "shop.merfolk"\n${line}`,
      'shop.merfolk': SHOP,
      'doc.md': `# Extra\n${fenced('X[x]')}`,
    });
    const [{ edit }] = document.diagnostics.flatMap((each) => fixesFor(document, each));
    expect(applyEdits(document.text, [edit])).toBe(`import "shop.merfolk"\n${fixed}`);
  });
});

describe('completion', () => {
  const others = {
    'model/shop.merfolk': SHOP,
    'v/doc.md': `# Extra\n${fenced('X[x]')}`,
    'README.md': '# Prose',
  };
  function offered(texts: Texts) {
    const [document, offset] = among({ ...others, ...texts });
    const { suggestions = [], ...range } = complete(document, offset) ?? { start: 0, end: 0 };
    return suggestions.map(({ label, text = label }) =>
      applyEdits(document.text, [{ ...range, text }])
        .split('\n')
        .at(-1),
    );
  }
  const IMPORT = 'import "../model/shop.merfolk"';

  const SHARED = [
    ['sh‸', 'show '],
    ['col‸', 'color by '],
    ['color by ‸', 'color by owner'],
    ['show w‸', 'show web'],
    ['show ‸', 'show around '],
    ['hide web, ‸', 'hide web, owner='],
    ['show around d‸', 'show around db'],
    ['close #‸', 'close #pci'],
    ['hide #p‸', 'hide #public'],
    ['hide owner=‸', 'hide owner="back end"'],
    ['show flow ‸', 'show flow "Buy it"'],
    ['show flow "B‸"', 'show flow "Buy it"'],
    ['show flow "Buy it" ‸', 'show flow "Buy it" as sequence'],
    ['show flow "Buy it" as s‸', 'show flow "Buy it" as sequence'],
    ['align ‸', 'align row'],
    ['align row web d‸', 'align row web db'],
    ['forbid ‸', 'forbid cycles '],
    ['forbid cycles ‸', 'forbid cycles in '],
    ['forbid link web --> S‸', 'forbid link web --> Store'],
    ['forbid path web --> db ‸', 'forbid path web --> db unless '],
    ['forbid path web --> db unless #‸', 'forbid path web --> db unless #pci'],
    ['style #p‸', 'style #pci'],
    ['style flow "‸', 'style flow "Buy it"'],
    ['style db {l‸', 'style db {legend: '],
    ['style db {o‸', 'style db {owner: '],
    ['style db {owner: ‸', 'style db {owner: front'],
    ['style db {tags: [x, ‸', 'style db {tags: [x, public'],
    ['import "‸"', 'import "../model/shop.merfolk"'],
    ['import "d‸', 'import "doc.md'],
    ['import "doc.md#‸"', 'import "doc.md#Extra"'],
  ];

  it.each([
    ...SHARED,
    ['color ‸', 'color by '],
    ['X[x] --> d‸', 'X[x] --> db'],
    ['web --> db‸', 'web --> db'],
  ])('of %s gives %s', (typed, result) => {
    expect(offered({ 'v/a.merfolk': `${IMPORT}\n${typed}` })).toContain(result);
  });

  it.each(SHARED)('behind %%%% of %s gives %s', (typed, result) => {
    expect(offered({ 'v/a.mmd': `flowchart LR\n%% ${IMPORT}\n%% ${typed}` })).toContain(`%% ${result}`);
  });

  it('offers only what fits', () => {
    const after = (typed: string) => offered({ 'v/a.merfolk': `${IMPORT}\n${typed}` });
    expect(after('import "‸')).toEqual(['import "../model/shop.merfolk', 'import "doc.md']);
    expect(after('flowpath F {\n  ‸')).toEqual(['  web', '  db']);
    expect(after('flowpath F {\n  web --> db : "x" {‸')).toEqual(['  web --> db : "x" {note: ']);
    expect(after('forbid link web --> db : "a ‸')).toEqual([]);
    expect(after('forbid link web --> db : a ‸')).toEqual([]);
    expect(offered({ 'v/a.mmd': `flowchart LR\n%% ${IMPORT}\nA --> ‸` })).toContain('A --> db');
    expect(offered({ 'v/a.mmd': 'flowchart LR\nA\n%% the ‸' })).toEqual([]);
  });

  it('offers the nodes of the files beside it in a model, and not those that a view adds', () => {
    const texts = {
      'v/rules.merfolk': 'X[x] --> ‸',
      'v/all.merfolk': `${IMPORT}\nimport "rules.merfolk"\nmine[M]`,
    };
    expect(offered(texts)).toEqual(['X[x] --> web', 'X[x] --> db']);
  });
});

describe('a scenario', () => {
  const TIDY =
    'flowpath "Buy" {\n  A --> B : "ask" {\n    note: "n"\n  }\n  %% back\n  A <-- B\n} : "All"\nshow around A 2, #x, owner=web\n';

  it('has its steps indented', () => {
    const untidy =
      ' flowpath  "Buy"{\nA-->B:"ask" {\nnote:"n"\n}\n%% back\n      A<--B\n   }:"All"\n  show  around  A  2 ,#x,owner = web';
    expect(formatted(untidy)).toBe(TIDY);
    expect(formatted('flowpath F{A-->B;B-->C}\nforbid  link A-->B:"no"')).toBe(
      'flowpath F { A --> B; B --> C }\nforbid link A --> B : "no"\n',
    );
  });

  it.each([
    [TIDY, 1],
    [`flowchart LR\n${TIDY.replace(/^(?=.)/gm, '%% ')}`, 2],
  ])('is outlined and folded', (text, line) => {
    const document = open(text);
    expect(outline(document).find(({ kind }) => kind === 'path')).toMatchObject({
      name: 'Buy',
      detail: 'scenario',
      children: [{ name: 'A → B', detail: 'ask' }, { name: 'A ← B' }],
    });
    expect(folds(document).filter((fold) => fold.line === line)).toEqual([{ line, endLine: line + 5 }]);
  });

  it('has an align coloured behind %%', () => {
    const document = open('graph LR\nA\n%% align row A\n%% align row headers');
    expect(colors(document).map((each) => `${each.kind} ${textOf(document, each)}`)).toEqual([
      ...['variable A', 'comment %%', 'keyword align', 'keyword row', 'variable A'],
      'comment %% align row headers',
    ]);
  });

  it('is coloured behind %%, where a remark stays a comment', () => {
    const document = open('graph LR\nA\n%% hide A\n%% close the door\n%% flowpath F {\n%% A --> A\n%% }');
    expect(
      colors(document)
        .map((each) => `${each.kind} ${textOf(document, each)}`)
        .join(', '),
    ).toBe(
      'variable A, comment %%, keyword hide, variable A, comment %% close the door, comment %%, keyword flowpath, function F, comment %%, variable A, operator -->, variable A, comment %% }',
    );
  });
});
