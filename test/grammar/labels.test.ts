import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainOf, rowField, type Run, type RunsByField } from '../../grammar/runs';
import { DEFAULT_CONFIG } from '../../src/compiler/config';
import { parseLinked } from '../../src/document/graph-of';
import { write } from '../../src/formats/merfolk/index';
import type { Graph } from '../../src/index';
import { timelineOf } from '../../src/model/timeline';
import { compile } from '../support/compile';

/** Each run as `styles(text)`, with a bar between two. */
const shown = (runs: Run[]) =>
  runs
    .map(({ text, kind, script, color, ...flags }) => {
      const words = [
        kind,
        ...Object.keys(flags)
          .filter((key) => key !== 'inset')
          .sort(),
        script,
        color,
      ].filter(Boolean);
      return words.length > 0 ? `${words.join('+')}(${text})` : text;
    })
    .join('|');

/** Every text of the graph that has runs, with them. */
function styledTexts(graph: Graph): { field: string; text: unknown; runs: Run[] }[] {
  const of = (runs: RunsByField | undefined, texts: Record<string, unknown>) =>
    Object.entries(runs ?? {}).map(([field, runs]) => ({ field, text: texts[field], runs }));
  return [
    ...[...graph.nodes.values()].flatMap(({ runs, name, rows = [], metadata }) => {
      const lines = rows.flatMap((box, i) => box.map((row, j) => [rowField(i, j), row] as const));
      return of(runs, { ...metadata, name, ...Object.fromEntries(lines) });
    }),
    ...[...graph.connections.values()].flatMap(({ runs, label, metadata }) =>
      of(runs, { ...metadata, label }),
    ),
    ...timelineOf(graph).flatMap(({ runs, value }) => of(runs, { value })),
  ];
}

const fieldsOf = (text: string) =>
  styledTexts(compile(text))
    .map(({ field, runs }) => `${field}: ${shown(runs)}`)
    .sort();

function nameOf(text: string) {
  const { name, runs } = compile(text).getNode('A')!;
  return runs ? shown(runs.name) : name;
}

function printed(graph: Graph) {
  const warnings: string[] = [];
  const text = new TextDecoder().decode(write(graph, { onWarning: (warning) => warnings.push(warning) }));
  return { text, warnings };
}

describe('a markdown string', () => {
  test.each([
    ['**a** *b* _c_ __d__', 'bold(a)| |italic(b)| |italic(c)| |bold(d)'],
    ['***a** b* ~~c~~', 'bold+italic(a)|italic( b)| |strike(c)'],
    ['*a**b**c*', 'italic(a)|bold+italic(b)|italic(c)'],
    ['run `a *b* <i>` now', 'run |code(a *b* <i>)| now'],
    ['**注意：**保存', 'bold(注意：)|保存'],
    ['\\*a\\* \\_\\_b\\_\\_ \\<b> C:\\temp', '*a* __b__ <b> C:\\temp'],
  ])('%j', (label, runs) => expect(nameOf(`graph TD\nA["\`${label}\`"]`)).toBe(runs));

  test.each([
    'snake_case_name',
    'a * b * c',
    'char *p, *q',
    'f(*args, **kwargs)',
    'a/**/b/**/*.ts',
    '*..*',
    '~a~',
  ])('leaves %j alone', (label) => expect(nameOf(`graph TD\nA["\`${label}\`"]`)).toBe(label));
});

describe('HTML', () => {
  test.each([
    ['<b>a <i>b</i></b> <u>c</u>', 'bold(a )|bold+italic(b)| |underline(c)', 'a b c'],
    ['<kbd>a</kbd><del>b</del>', 'code(a)|strike(b)', 'ab'],
    ['2<sup>8</sup> H<sub>2</sub>O', '2|super(8)| H|sub(2)|O', '2^8 H_2O'],
    ['a<br><sub>small</sub> <sup>1</sup>', 'a\n|sub(small)| |super(1)', 'a\nsmall 1'],
    ['<font color=red>a</font>', 'red(a)', 'a'],
    ["<span style='color: #0a0; font-weight:700'>a</span>", 'bold+#0a0(a)', 'a'],
    ['<h3>a</h3>b<hr/>c', 'bold(a\n)|b|rule()|c', 'a\nb\nc'],
    [
      '<table><tr><th>a<th>b</tr> <tr><td></td><td>2</td></tr></table>',
      'bold(a)|cell()|bold(b\n)|cell()|2',
      'a b\n2',
    ],
    ['go fab:fa-github on', 'go |icon(fab:fa-github)| on', 'go on'],
    ["a <i class='fa-solid fa-fw fa-car'></i>", 'a |icon(fas:fa-car)', 'a'],
    ["<img src='img/logo.png' width=20/>", 'icon(img/logo.png)', 'logo'],
    ['<b>Vec<U></b>', 'bold(Vec<U>)', 'Vec<U>'],
  ])('%j', (label, runs, name) => {
    const node = compile(`graph TD\nA["${label}"]`).getNode('A')!;
    expect([shown(node.runs!.name), node.name]).toEqual([runs, name]);
  });

  test('gives no runs where nothing is styled', () => {
    const node = compile('graph TD\nA["<p>a</p><ul><li>b<li>c</ul><ol start=3><li>d</li></ol>"]').getNode(
      'A',
    )!;
    expect([node.name, node.runs]).toEqual(['a\n• b\n• c\n3. d', undefined]);
  });
});

describe('a formula', () => {
  const tex = String.raw`p \neq \nabla_i * x_{j}* <b> #1; a~b~c \; y->z`;

  test.each([
    ['graph TD\nA["X"] -->|"X"| B@{ label: "X" }\nsubgraph s ["X"]\nend', 'label name name name'],
    [
      'sequenceDiagram\nbox X\nparticipant A as X\nend\nparticipant B@{ "alias": "X" }\nloop X\nA->>B: X\nend\nnote over A: X',
      'label name name name name value',
    ],
    [
      'classDiagram\nclass A["X"] {\nX\n}\nA "X" -- "X" B : X\nnote "X"',
      'label name name rows.0.0 sourceLabel targetLabel',
    ],
    ['stateDiagram\nstate "X" as A\nA : X\nA --> B : X\nnote left of B : X', 'label name name rows.0.0'],
    ['erDiagram\nA["X"]\nA ||--|| B : "X"', 'label name'],
    ['C4Context\nPerson(A, "X")\nRel(A, A, "X")', 'label name'],
    ['architecture-beta\nservice A["X"]\nA:R -["X"]- L:A', 'label name'],
    ['A[Function: "X"] --> B[Function: X] : "X"\nA -->|"X"| B', 'label label name name'],
  ])('keeps all of its TeX in %j', (text, fields) => {
    expect(fieldsOf(text.replaceAll('X', () => `$$${tex}$$`))).toEqual(
      fields.split(' ').map((field) => `${field}: math(${tex})`),
    );
  });

  test.each([
    String.raw`\begin{matrix}a\\ b\end{matrix}`,
    String.raw`\begin{matrix}a\\\ b\end{matrix}`,
    String.raw`\begin{matrix}a\\\\ b\end{matrix}`,
    String.raw`\\begin{matrix}a\\\\ b\\end{matrix}`,
  ])('has one row break in %s', (written) => {
    for (const text of [`graph TD\nA["$$${written}$$"]`, `A[Function: "$$${written}$$"]`])
      expect(nameOf(text)).toBe(String.raw`math(\begin{matrix}a\\ b\end{matrix})`);
  });

  test.each(['$$', '$$ 5', '$$5 or $$10', '$$ to $$$', '$$$$', '$$props, $$slots', 'Shop$$Proxy$$1'])(
    'is not found in %j',
    (label) => expect(nameOf(`graph TD\nA["${label}"]`)).toBe(label),
  );
});

test.each([
  ['sequenceDiagram\nA->>B: **a** <b>b</b> *c*', ['label: bold(a)| <b>b</b> *c*']],
  [
    'classDiagram\nclass A {\n<<*a*>>\n+*b*(int c)$ **D**\n}',
    ['rows.0.0: +|italic(b)|(int c) : |bold(D)| {static}', 'stereotype: «|italic(a)|»'],
  ],
  ['stateDiagram\nA : a\nA : *b<br>c*', ['rows.0.0: italic(b)', 'rows.0.1: italic(c)']],
  ['erDiagram\nA {\nint _a_ PK "**b**"\n}', ['rows.0.0: int\t|italic(a)|\tPK\t|bold(b)']],
  ['C4Context\nSystem(A, "a", "**b**")', ['caption: [Software System]\n|bold(b)']],
  [
    'A[Function: "`**Cart** <u>a</u>`"] --> A : "`*b*`"',
    ['label: italic(b)', 'name: bold(Cart)| |underline(a)'],
  ],
  ['A[Function: `**a**`] --> B["**b** <i>c</i>"] : "`a` or `b`"', []],
])('the runs of %j', (text, fields) => expect(fieldsOf(text)).toEqual(fields));

test.each([
  ['\\_\\_len\\_\\_() int', '__len__() : int'],
  ['+run(*args)*', '+run(*args) {abstract}'],
  ['+copy(char*a, char*b) void', '+copy(char*a, char*b) : void'],
  ['(*next)(int*)', '(*next)(int*)'],
  ['__slots__ : List~b~', '__slots__ : List<b>'],
])('the member %j is plain', (member, row) => {
  const { rows, runs } = compile(`classDiagram\nclass A {\n${member}\n}`).getNode('A')!;
  expect([rows, runs]).toEqual([[[row]], undefined]);
});

test("a flowchart's icon or image is a property", () => {
  const graph = compile('graph TD\nA@{ icon: "fa:user", h: 9 }\nB@{ img: "./x.png", w: 60, h: 40 }');
  expect(graph.getNode('A')!.metadata).toEqual({ icon: 'fa:user' });
  expect(graph.getNode('B')!.metadata).toEqual({ icon: './x.png', iconWidth: 60, iconHeight: 40 });
});

describe('as Merfolk text', () => {
  test('a label has the plainest spelling', () => {
    const { text } = printed(compile('graph TD\nA["<b>a</b> 2<sup>n</sup>"] -->|"$$\\nu$$ b"| A'));
    expect(text).toContain('A[Function: "`**a** 2<sup>n</sup>`"]');
    expect(text).toContain('A --> A : "$$\\nu$$ b"');
  });

  test.each(['`a`', '$$a$$', '$$\n=$$'])('the plain name %j stays plain', (name) => {
    const graph = compile('A[Function: a]');
    graph.getNode('A')!.name = name;
    expect(nameOf(printed(graph).text)).toBe(name);
  });
});

describe('any label', () => {
  const pieces = [
    ...'* ** _ __ ~~ ` \\ \\n $$ $$x_1$$ ( ) $ a b 2 é #35; &lt; fa:fa-car'.split(' '),
    ...'b i code sup sub li ol p td tr'.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]),
    ...[' ', '  ', '<br>', '<hr>', '<font color=red>', "<img src='a.png'>"],
  ];
  const label = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((list) => list.join(''));
  const diagram = fc.constantFrom(
    'graph TD\nA["X"] -->|"`X`"| B@{ label: "X" }',
    'sequenceDiagram\nparticipant A as X\nalt X\nA->>B: X\nend\nnote over A: X',
    'classDiagram\nclass A~T~["X"] {\n<<X>>\nX\n+f(X) X$\n}\nA "X" -- "X" B : X',
    'stateDiagram\nA : X\nA : X\nA --> B : X',
    'erDiagram\nA["X"] {\nint a "X"\n}\nA ||--|| B : "X"',
    'C4Dynamic\nContainer(A, "X", "X", "X")\nRel(A, A, "X", "X")\nRel(A, A, "X")',
    'architecture-beta\nservice A "X" ["X"]',
    'A[Function: "`X`"] --> B[Function: "X"] : "`X`"',
  );

  test('has the plain text of its runs, and is printed as them or with a warning', () => {
    let [styled, lost] = [0, 0];
    const property = fc.property(diagram, label, (text, written) => {
      const graph = compile(text.replaceAll('X', () => written));
      const texts = styledTexts(graph);
      for (const { text, runs } of texts) expect(plainOf(runs)).toBe(text);
      const copy = printed(graph);
      styled += Math.sign(texts.length);
      lost += copy.warnings.length;
      if (copy.warnings.length === 0)
        expect(fieldsOf(copy.text)).toEqual(fieldsOf(text.replaceAll('X', () => written)));
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
    expect(styled).toBeGreaterThan(150);
    expect(lost).toBeLessThan(styled / 50);
  });

  test.each([
    '*a ',
    '*a* ',
    '_a(',
    '<b>',
    '<b>a</i>',
    '<',
    '$$ ',
    '$$a\\',
    '\\',
    '` ``',
    '<a b',
    '<td>',
    '&a',
    ' ',
  ])('of %j again and again is read in linear time', (piece) => {
    const long = piece.repeat(30_000);
    const start = process.cpuUsage();
    for (const text of [
      `graph TD\nA["\`a${long}\`"]`,
      `classDiagram\nA : a${long}a`,
      `sequenceDiagram\nA->>B: ${long}`,
    ])
      parseLinked(text, { ...DEFAULT_CONFIG, limits: { ...DEFAULT_CONFIG.limits, nameLength: Infinity } });
    // Processor time, which a busy machine does not stretch. Quadratic time would be minutes.
    expect(process.cpuUsage(start).user / 1000).toBeLessThan(4000);
  });
});
