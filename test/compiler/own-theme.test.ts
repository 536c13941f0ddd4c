import { expect, test } from 'vitest';
import { resolveConfig } from '../../src/compiler/config';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, Graph, type PartialConfig } from '../../src/index';
import { resolveTheme, themeInShade } from '../../src/scene/theme';

const generate = (text: string, config?: PartialConfig) => new AST3DGenerator(config).generate(text);
const themed = (variables: string, body = 'graph LR\nA --> B') =>
  `%%{init: {'theme': 'base', 'themeVariables': {${variables}}}}%%\n${body}`;
const [DARK, LIGHT] = (['dark', 'light'] as const).map((theme) => resolveTheme({ theme }));
const CREAM = themed("background: '#fff8e1', textColor: '#402000'");

test.each([
  '---\nconfig:\n  sequence:\n    showSequenceNumbers: true # why not\n---',
  '---\ntitle: "a: {b"\nconfig: { sequence: { mirrorActors: false, showSequenceNumbers: true } }\n---',
  `%%{init: { "sequence": { "showSequenceNumbers": true } } }%%`,
  `%%{\n  initialize: {\n    'fontFamily': 'a, b',\n    sequence: {showSequenceNumbers:true,}\n}}%%`,
  '---\nconfig:\n  showSequenceNumbers: false\n---\n%%{init: {showSequenceNumbers: true}}%%',
])('%j numbers the messages', (config) => {
  const { connections } = generate(`${config}\nsequenceDiagram\nA->>B: x\nB->>A: y`);
  expect([...connections.values()].map(({ metadata }) => metadata.number)).toEqual([1, 2]);
});

test.each([
  ['---\nconfig:\n  theme: forest\n---', 'light'],
  ["%%{init: {'theme':'dark'}}%%", 'dark'],
  ['%%{init: {theme: base, themeVariables: {darkMode: true}}}%%', 'dark'],
  ['---\ntheme: forest\nconfig:\n  # theme: base\n  other:\n    theme: base\n---', undefined],
  [`%%{init: {themeCSS: ".a { theme: base }"}}%%`, undefined],
])('%j is %s', (config, shade) => expect(generate(`${config}\ngraph LR\nA`).visual.own?.shade).toBe(shade));

test('variables are defaults under the styles', () => {
  const graph = generate(
    themed(
      "primaryColor: '#fee', mainBkg: 'rgb(1, 2, 3)', primaryBorderColor: red, tertiaryColor: tan, lineColor: teal",
      'graph LR\nsubgraph S\nA --> B --> C\nend\nstyle B fill:gold\nlinkStyle 1 stroke:blue',
    ),
  );
  expect(['A', 'B', 'S'].map((id) => graph.getNode(id)!.visual.paint)).toEqual([
    { fill: 'rgb(1, 2, 3)', stroke: 'red' },
    { fill: 'gold', stroke: 'red' },
    { fill: 'tan' },
  ]);
  expect([...graph.connections.values()].map(({ visual }) => visual.color)).toEqual(['teal', 'blue']);
});

test('a sequence has variables of its own', () => {
  const variables = 'primaryColor: red, actorBkg: tan, noteBkgColor: pink, signalColor: navy';
  const graph = generate(themed(variables, 'sequenceDiagram\nA->>A: x\nnote over A: y'));
  expect([...graph.nodes.values()].map(({ visual }) => visual.paint?.fill)).toEqual(['tan', 'pink']);
  expect(graph.getConnection('conn_0')!.visual.color).toBe('navy');
});

test("the user's colours for a type win", () => {
  const colors = { function: 'lime', dataflow: 'olive' };
  const graph = generate(themed('primaryColor: red, lineColor: red'), { visual: { colors } });
  expect(graph.getNode('A')!.visual).toMatchObject({ color: 'lime' });
  expect([graph.getNode('A')!.visual.paint, graph.getConnection('conn_0')!.visual.color]).toEqual([
    undefined,
    'olive',
  ]);
});

test("its background and text are drawn and stored, until the user's choice wins", async () => {
  const graph = Graph.fromJSON(generate(CREAM).toJSON());
  expect(resolveTheme(graph.visual)).toMatchObject({ dark: false, background: '#fff8e1', text: '#402000' });
  expect(resolveTheme(graph.visual, 'light')).toEqual(LIGHT);
  const json = new TextDecoder().decode(await exportGraph(graph, 'json', { theme: 'dark' }));
  expect(resolveTheme(Graph.fromJSON(JSON.parse(json) as never).visual)).toEqual(DARK);
  // As the commands do, which resolve a config and then hand it on.
  expect(resolveTheme(generate(CREAM, resolveConfig({ visual: { theme: 'dark' } })).visual)).toEqual(DARK);
  expect(generate(CREAM, resolveConfig()).visual.own).toBeDefined();
  expect(generate(CREAM, { visual: { colors: { background: 'black' } } }).visual.own).toBeUndefined();
});

test("a page's shade wins, and keeps the diagram's colours where they agree", () => {
  const { visual } = generate(CREAM);
  expect([themeInShade(visual, 'dark'), themeInShade(visual, 'light').background]).toEqual([DARK, '#fff8e1']);
});

test('text that would be lost on the ground, and a clear background, are left out', () => {
  expect(resolveTheme(generate(themed('textColor: white, background: transparent')).visual)).toEqual(LIGHT);
});

test('a bad colour or theme is a note', () => {
  const { notes, diagnostics } = generate(
    '---\nconfig:\n  theme: drak\n  themeVariables:\n    textColor: "#12"\n---\ngraph LR\nA',
  );
  expect(diagnostics).toEqual([]);
  expect(notes.map(({ code, line, column }) => `${code}@${line}:${column}`)).toEqual([
    'bad-option@3:3',
    'bad-option@5:5',
  ]);
});

test.each(['{', 'a:{', 'a:"', 'a ', ' ', 'a: b(', '}%%\n%%{', "'a"])(
  'a config of %j again and again is read in linear time',
  (piece) => {
    const [long, start] = [piece.repeat(50_000), performance.now()];
    expect(generate(`---\nconfig:\n${long}\n---\n%%{init: ${long}}%%\ngraph LR\nA`).nodes.has('A')).toBe(
      true,
    );
    expect(performance.now() - start).toBeLessThan(3000);
  },
);
