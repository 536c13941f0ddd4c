import fc from 'fast-check';

// Flowcharts as untidy as Mermaid allows.

const oneOf = fc.constantFrom;
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const sometimes = (part: fc.Arbitrary<string>) => fc.oneof({ arbitrary: fc.constant(''), weight: 3 }, part);
const text = (value: string) => fc.constant(value);

const id = oneOf(
  ...'A B C d1 42 web-app api_v2 a.b src/main.ts ns:svc C# R&D Zürich 数据库 End box ops $x 1a styles'.split(
    ' ',
  ),
);
const words = oneOf(
  'Run',
  'Is it ok?',
  'two  spaces',
  ' padded ',
  '42',
  'Größe',
  'a, b. c!',
  'end',
  'style this',
  '数据',
);
const label = fc.oneof(
  words,
  words.map((inner) => `"${inner}"`),
  oneOf(
    '"f(x) [1] {y}"',
    '"a --> b"',
    '"semi; colon"',
    'a<br/>b',
    '"`**b**`"',
    '#quot;q#quot;',
    '50% & up',
    '"x\n  y"',
  ),
);

const BRACKETS = '[ ],( ),([ ]),[[ ]],[( )],(( )),((( ))),> ],{ },{{ }},[/ /],[\\ \\],[/ \\],[\\ /]'.split(
  ',',
);
const shape = fc.oneof(
  {
    arbitrary: fc.tuple(oneOf(...BRACKETS), label).map(([pair, inner]) => pair.replace(' ', () => inner)),
    weight: 5,
  },
  oneOf(
    '@{ shape: cyl }',
    '@{ shape: diam, label: "Yes, or no" }',
    '@{\n  shape: doc\n  label: A file\n}',
    "@{ label: 'It' }",
  ),
);
const node = joined(id, fc.oneof(text(''), shape), sometimes(oneOf(':::hot', ':::my-class')));
const group = fc
  .uniqueArray(node, { minLength: 1, maxLength: 3, size: 'xsmall', selector: (text) => text[0] })
  .map((nodes) => nodes.join(' & '));

const plainLink = oneOf(
  ...'--> --> --- ---> ----- -.-> -.- -..-> ==> === ====> --o --x <--> <-.-> <==> ~~~'.split(' '),
);
const space = oneOf('', ' ', ' ', '  ', '\t');
const link = fc.oneof(
  joined(space, plainLink, space),
  joined(space, plainLink, space, text('|'), label, text('|'), space),
  fc
    .tuple(oneOf('-- % -->', '--%-->', '-- % ---', '== % ==>', '-. % .->', '<-- % -->', '-- % ---->'), label)
    .map(([form, inner]) => ` ${form.replace('%', () => inner)} `),
  oneOf(' o--o ', ' x--x ', ' e1@--> ', ' e2@==> ', '\n  --> ', ' -->\n  ', ' -->\n%% aside\n'),
);
const chain = joined(
  group,
  fc.array(joined(link, group), { maxLength: 3 }).map((hops) => hops.join('')),
);

const command = fc.oneof(
  joined(
    text('style '),
    id,
    oneOf(' fill:#f9f,stroke:#333,stroke-width:4px', ' fill:red', ' stroke-dasharray: 5 5'),
  ),
  oneOf(
    'classDef hot fill:#f96',
    'classDef a,b stroke:#f00, color:#fff',
    'class A,B hot',
    'linkStyle default stroke:#999',
  ),
  oneOf('click A "https://example.com/?a=1;b" "Tip"', 'click B call go("x")', 'click C href "/c" _blank'),
  oneOf('linkStyle 0 stroke:#f00', 'linkStyle 1,2 stroke:blue,stroke-width:2px'),
);
const ending = oneOf('\n', '\n', '\n    ', ';\n', ' \n', '\n\n', ';', '; ', '\n  %% A --> gone\n');
// Mermaid drops the last `;` of a line that styles with a #colour, wherever that stands.
const statement = fc.oneof(
  { arbitrary: joined(chain, ending), weight: 4 },
  joined(command, oneOf('\n', ';\n', ' \n')),
);

const title = oneOf(
  's1',
  's2',
  's3 ',
  'Two words',
  '"Quoted title"',
  '"One"',
  's4[Title]',
  's5 ["A (b)"]',
  'a b [T]',
  'ops',
);
function block(depth: number): fc.Arbitrary<string> {
  const subgraph = () =>
    joined(
      text('subgraph '),
      title,
      text('\n'),
      sometimes(text('direction LR\n')),
      block(depth - 1),
      oneOf('end\n', '  end;\n'),
    );
  const item = depth === 0 ? statement : fc.oneof({ arbitrary: statement, weight: 3 }, subgraph());
  return fc.array(item, { minLength: 1, maxLength: 4 }).map((items) => items.join(''));
}

export const randomFlowchart = joined(
  sometimes(oneOf('---\ntitle: T\n---\n', '%% first\n', "%%{init: {\n'theme': 'dark'}}%%\n", '\n  ')),
  oneOf('graph TD\n', 'flowchart LR\n', 'graph LR;', 'flowchart\n', 'graph BT \n', 'flowchart RL;\n'),
  block(2),
);
