// The forms that generators print.
import { expect, test } from 'vitest';
import { compile } from '../../support/compile';
import { reader } from './read';

const [er, state, classes] = ['erDiagram', 'stateDiagram-v2', 'classDiagram'].map(reader);

test.each(['Door lock', 'Türschloss v2\nsecond line', '门锁', '(draft)'])(
  'front matter that is the bare text %j is skipped',
  (line) => {
    for (const body of ['stateDiagram-v2\nA --> B', '%% c\ngraph LR\nA --> B', 'sequenceDiagram\nA->>B: x']) {
      const graph = compile(`---\n${line}\n---\n${body}`);
      expect([[...graph.nodes.keys()], graph.diagnostics]).toEqual([['A', 'B'], []]);
    }
  },
);

test("a state diagram's keywords are read in any case, and are still good ids", () => {
  const { graph, node, links, problems } = state(
    'CLASSDEF on fill:gold\nSTATE "Shut" AS A\nClass A on\nStyle B fill:red\nCLICK B href "https://example.com"\nA --> B\nClass --> Style',
  );
  expect([problems, graph.nodes.size, links]).toEqual([[], 4, ['A>B', 'Class>Style']]);
  expect([node('A').visual.color, node('B').metadata]).toEqual([
    'gold',
    { color: 'red', link: 'https://example.com' },
  ]);
});

test("so are an ER diagram's", () => {
  const { node, links, parents } = er(
    'ClassDef on fill:gold\nSUBGRAPH g\nCLASS o|--|| STYLE : x\nEND\nSTYLE one to many CLASS : y\nCLASS STYLE on',
  );
  expect([links, parents]).toEqual([['CLASS>STYLE: x', 'STYLE>CLASS: y'], { CLASS: 'g', STYLE: 'g' }]);
  expect(node('STYLE').visual.color).toBe('gold');
});

test.each([
  ['double precision weight', ['double precision\tweight']],
  ['timestamp(3) with time zone seen FK "When"', ['timestamp(3) with time zone\tseen\tFK\tWhen']],
  ['int(10) unsigned zerofill code', ['int(10) unsigned zerofill\tcode']],
  ['bit varying(8) array flags', ['bit varying(8) array\tflags']],
  ['string to string zone PK', ['string\tto', 'string\tzone\tPK']],
  ['int a "x" int b "y"', ['int\ta\t\tx', 'int\tb\t\ty']],
  ['PK FK UK', ['PK\tFK\tUK']],
  ['text uk\nchar fk FK, UK', ['text\tuk', 'char\tfk\tFK, UK']],
  ['text size "one of ("S", "M"), or """', ['text\tsize\t\tone of ("S", "M"), or ""']],
  ['int disk "in 5" units"', ['int\tdisk\t\tin 5" units']],
  ['real $$x_{i} y$$', ['real\t$$x_{i} y$$']],
])('the columns %j', (written, rows) => {
  const { node, problems } = er(`A {\n${written}\n}`);
  expect([problems, node('A').rows]).toEqual([[], [rows]]);
});

test('quotes inside quotes are text in an ER diagram', () => {
  const { links, names, problems } = er(
    '"app."User"" ||--o{ B["the "big" one"] : "KEY ("a", "b") TO "User"(id)"\n"app."User"" {\nint id\n}\nB ||--|| C : "a \\"b\\"" C ||--|| "D" : "c"',
  );
  expect([problems, names.B]).toEqual([[], 'the "big" one']);
  expect(links).toEqual(['app."User">B: KEY ("a", "b") TO "User"(id)', 'B>C: a "b"', 'C>D: c']);
});

test.each([
  'classDiagram\nclass A["X"]',
  'classDiagram\nnote "X"',
  'classDiagram\nnote for A~T~ "X"\nA "1" -- "2" B',
  'stateDiagram\nstate "X" as A',
  'C4Context\nSystem(A, "X", "More")',
  'architecture-beta\nservice A["X"]',
])('and in %j', (text) => {
  const graph = compile(text.replace('X', 'Say "yes", or "no" now'));
  expect(graph.diagnostics).toEqual([]);
  expect([...graph.nodes.values()].map(({ name }) => name)).toContain('Say "yes", or "no" now');
});

test('a class name in backticks may run over lines, and an open one costs only its own', () => {
  const { names, links } = classes('class `Sea\n  port`\n`Sea\n  port` --> B');
  expect([Object.values(names), links.length]).toEqual([['Sea\nport', 'B'], 1]);
  expect(classes('class `A\nB --> C').links).toEqual(['B>C']);
});
