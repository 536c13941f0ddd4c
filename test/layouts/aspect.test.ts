import { decode } from 'fast-png';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, compileDocument, Graph, type PartialConfig } from '../../src/index';
import merfolk from '../../src/markdown-it';
import { parseAspect } from '../../src/model/aspect';
import { buildScene } from '../../src/scene/build-scene';
import { naturalSize } from '../../src/scene/fit';
import { fenced, project } from '../support/cli';

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');
const CHAIN = `flowchart TD\n${lines(15, (n) => `n${n}[Step number ${n}] --> n${n + 1}`)}`;
const TREE = lines(20, (n) => `n${n + 1}[Part ${n + 1}] --> n${n >> 1}${n === 0 ? '[Root]' : ''}`);
const LOOSE = `A[Boundary: A]; B[Boundary: B]\n${lines(30, (n) => `n${n}[Part ${n}] in ${'AB'[n % 2]}`)}`;
const CITY = lines(320, (n) => `n${n + 1}[n${n + 1}] --> n${n >> 1}`);

const placed = (text: string, aspect?: string, { layout, visual }: PartialConfig = {}) =>
  new AST3DGenerator({ layout: { ...layout, aspect }, visual }).generate(text);
const shapeOf = (graph: Graph) => {
  const { width, height } = naturalSize(buildScene(graph));
  return width / height;
};
const sizeOf = (svg: string) => /viewBox="0 0 (\d+) (\d+)"/.exec(svg)!.slice(1).map(Number);
const ratioOf = (svg: string) => sizeOf(svg)[0] / sizeOf(svg)[1];
const svgOf = async (graph: Graph, flow?: string) =>
  new TextDecoder().decode(await exportGraph(graph, 'svg', { flow }));

it('reads a ratio or a number', () => {
  expect(['16:9', '16/9', '1920x1080', ' 16 : 9 ', 16 / 9].map(parseAspect)).toEqual(Array(5).fill(16 / 9));
  for (const wrong of ['wide', '16:0', '0:0', '1,5', '-1', '11', '1:2:3', '', [2], null])
    expect(parseAspect(wrong)).toBeUndefined();
});

describe.each<[string, string, PartialConfig]>([
  ['a chain, which folds', CHAIN, {}],
  ['a flat tree', TREE, { visual: { look: 'flat' } }],
  ['the ground', lines(6, (n) => `n${n}[Part ${n}] --> n${n + 1}`), {}],
  ['floors', LOOSE, { visual: { look: 'floors' } }],
  ['a city', CITY, {}],
  ...(['grid', 'force-directed', 'circular'] as const).map((algorithm): [string, string, PartialConfig] => [
    algorithm,
    TREE,
    { layout: { algorithm }, visual: { look: 'flat' } },
  ]),
])('%s', (_, text, config) => {
  it('takes the shape of its frame, and its picture has it exactly', async () => {
    const [wide, square, tall] = ['16:9', '1:1', '9:16'].map((aspect) => placed(text, aspect, config));
    expect(shapeOf(wide)).toBeGreaterThan(1.4 * shapeOf(tall));
    const svgs = await Promise.all([wide, square, tall].map((graph) => svgOf(graph)));
    expect(svgs.map(ratioOf)).toEqual([16 / 9, 1, 9 / 16]);
  });
});

it('turns only a hierarchy whose direction nobody gave', () => {
  const runsDown = (text: string) => {
    const [a, b] = ['A', 'D'].map((id) => placed(text, '3:1').getNode(id)!.transform.position);
    return a.y - b.y > b.x - a.x;
  };
  const text = 'look: flat\nA[a] --> B[b] --> C[c] --> D[d]';
  expect([text, `direction: TB\n${text}`].map(runsDown)).toEqual([false, true]);
});

it('shapes a flow with its list, a close-up and a PNG', async () => {
  const graph = placed(`title: Shop\n${TREE}\nflowpath "Up" : n5 --> n2 --> n0`, '16:9');
  expect(ratioOf(await svgOf(graph, 'Up'))).toBe(16 / 9);
  expect(ratioOf(await svgOf(placed(`camera: zoom 2\n${TREE}`, '9:16')))).toBe(9 / 16);
  const { width, height } = decode(await exportGraph(Graph.fromJSON(graph.toJSON()), 'png', { width: 320 }));
  expect([width, height]).toEqual([320, 180]);
});

it('comes from a flag, else a fence, else the config, also for stored JSON and a diff', () => {
  const { run, read } = project({
    'a.md': fenced(TREE, 'merfolk aspect=2:1') + fenced(TREE),
    'old.merfolk': TREE,
    'new.merfolk': `${TREE}\nn3 --> n9`,
    'merfolk.config.json': '{"layout": {"aspect": "1:2"}}',
  });
  const ratios = (folder: string) => [1, 2].map((n) => ratioOf(read(`${folder}/a-${n}.svg`)));
  run(['build', 'a.md', '-f', 'svg,json', '-o', 'own']);
  run(['build', 'a.md', '-f', 'svg', '-o', 'flag', '--aspect', '3']);
  run(['build', 'own/a.json', '-f', 'svg', '-o', 'stored', '--aspect', '3']);
  run(['diff', 'old.merfolk', 'new.merfolk', '-o', 'diff.svg', '--aspect', '3']);
  expect([...['own', 'flag', 'stored'].flatMap(ratios), ratioOf(read('diff.svg'))]).toEqual([
    2, 0.5, 3, 3, 3, 3, 3,
  ]);
  expect(run(['build', 'a.md', '--aspect', 'wide']).stderr).toContain(
    'It must be a width and a height such as 16:9',
  );
  expect(run(['build', 'a.md', '-f', 'dot', '--aspect', '2']).stderr).toContain(
    '--aspect has no effect on dot',
  );
});

it('is an option of a site', () => {
  expect(new MarkdownIt().use(merfolk, { aspect: '3:2' }).render(fenced('A[a]'))).toMatch(
    /aspect(?:"|&quot;):1\.5/,
  );
});

it('says what is wrong, and where it cannot move anything', () => {
  const notesOf = (text: string) => compileDocument(text).notes.map(({ message }) => message);
  expect(notesOf(fenced('A[a]', 'merfolk aspect=16:0'))).toEqual([
    expect.stringContaining('aspect must be a width'),
  ]);
  expect(notesOf(fenced('sequenceDiagram\nA->>B: hi', 'merfolk aspect=16:9'))).toEqual([
    'A sequence has only one layout, so the aspect only shapes its picture',
  ]);
  for (const aspect of ['wide', '99:1'])
    expect(() => placed('A[a]', aspect)).toThrow(/layout\.aspect must be a width/);
});
