import { describe, expect, test } from 'vitest';
import { CUBE } from '../../src/geometry/polyhedra';
import { overlapArea } from '../../src/geometry/rects';
import { Connection, Graph, Node } from '../../src/index';
import { generateDiagram } from '../bench/generate-diagram';
import { lacksBrowser } from '../support/browser';
import {
  compile,
  diagram,
  jsonOf,
  labelsOf,
  mostly,
  pixelsOf,
  run,
  settle,
  SHOP,
  textsOf,
  useViewer,
} from './harness';

const FRONT = 'element.camera = { position: { x: 0, y: 0, z: 130 }, target: { x: 0, y: 0, z: 0 } }';
const pair = (
  arrow: string,
) => `A[a] {position: "-5,0,0", color: blue}\nB[b] {position: "5,0,0", color: blue}\nA ${arrow} B
${['dataflow', 'controlflow', 'association', 'inheritance', 'dependency'].map((type) => `relstyle ${type} {color: red}`).join('\n')}`;

describe.skipIf(lacksBrowser())('the picture', () => {
  const open = useViewer({}, { isSmooth: true });
  const backgroundOf = (page) =>
    page.locator('.frame').evaluate((frame) => getComputedStyle(frame).backgroundColor);
  /** Without the grid and the shadows, which are fainter and count as background. */
  const drawingOf = async (page) => (await pixelsOf(page)).filter(({ alpha }) => alpha > 220);
  const [DARK, LIGHT] = ['rgb(16, 20, 28)', 'rgb(248, 250, 252)'];

  test('each arrow has its own line style and heads', async () => {
    const page = await open(diagram(pair('---')));
    await run(page, FRONT);
    const measure = async (arrow: string) => {
      await run(page, `element.graph = ${jsonOf(pair(arrow))}`);
      const line = (await pixelsOf(page)).filter(({ red, blue, alpha }) => red > blue + 60 && alpha > 40);
      const columns = [...new Set(line.map(({ x }) => x))].sort((a, b) => a - b);
      const tallest = (part: number[]) =>
        Math.max(
          ...part.map((column) =>
            Math.round(line.filter(({ x }) => x === column).reduce((sum, { alpha }) => sum + alpha / 255, 0)),
          ),
        );
      const pieces = columns.filter((column, index) => columns[index - 1] !== column - 1).length;
      return {
        pieces,
        start: tallest(columns.slice(0, 16)),
        middle: tallest(columns.slice(40, -40)),
        end: tallest(columns.slice(-16)),
      };
    };
    const plain = await measure('---');
    expect([plain.pieces, Math.max(plain.start, plain.end) <= plain.middle + 1]).toEqual([1, true]);
    const [forward, both, thick] = [await measure('-->'), await measure('<-->'), await measure('==')];
    expect([forward.start, forward.end > 2 * plain.middle]).toEqual([plain.start, true]);
    expect(Math.min(both.start, both.end)).toBeGreaterThan(2 * plain.middle);
    expect(thick.middle).toBeGreaterThan(plain.middle);
    const [dashed, dotted] = [await measure('-.->'), await measure('..>')];
    expect(dashed.pieces).toBeGreaterThan(8);
    expect(dotted.pieces).toBeGreaterThan(1.8 * dashed.pieces);
  });

  test('a container is glass that shows its member, with no line for the nesting', async () => {
    const page = await open(
      diagram(
        'look: flat\nBox[Component: Box] {color: blue}\nIn[Store: In] {color: red}\nBox --> In : "contains"',
        'theme="dark"',
      ),
    );
    const pixels = await pixelsOf(page);
    const member = pixels.filter(mostly('red'));
    expect(member.length).toBeGreaterThan(1000);
    expect(pixels.filter(({ alpha }) => alpha < 80).length).toBeGreaterThan(3 * member.length);
    expect(pixels.filter(mostly('green'))).toEqual([]);
    expect(await textsOf(page, '.label')).toEqual(['Box', 'In']);
    // Its top, front and side are lit differently.
    const reds = member.map(({ red, green }) => red + green).sort((a, b) => a - b);
    expect(reds[Math.floor(0.95 * reds.length)] - reds[Math.floor(0.05 * reds.length)]).toBeGreaterThan(60);
  });

  test('the legend lists the types in use, and connections are labelled', async () => {
    const page = await open(diagram(SHOP));
    expect(await page.locator('.legend button').allTextContents()).toEqual([
      'Person',
      'Service',
      'Store',
      'Component',
      'Library',
      'Data flow',
      'Control flow',
      'Dependency',
    ]);
    expect(await textsOf(page, '.label.connection')).toEqual(['notifies', 'places order', 'saves']);
  });

  test('the theme follows the system, then the page, then the attribute, live', async () => {
    const page = await open(diagram('A[a] {color: "#000"}'), { colorScheme: 'light' });
    const brightness = async () =>
      (await drawingOf(page)).reduce((sum, { red }, _, all) => sum + red / all.length, 0);
    const onLight = await brightness();
    expect(await backgroundOf(page)).toBe(LIGHT);
    await page.emulateMedia({ colorScheme: 'dark' });
    // A black node is lifted out of a dark background.
    expect(await brightness()).toBeGreaterThan(onLight + 30);
    expect(await backgroundOf(page)).toBe(DARK);
    for (const [change, background] of [
      ['document.documentElement.style.colorScheme = "light"', LIGHT],
      ['document.documentElement.className = "dark"', DARK],
      ['document.body.dataset.theme = "light"', LIGHT],
      ['element.setAttribute("theme", "dark")', DARK],
      [
        `element.graph = ${jsonOf(compile('A[a]', { visual: { theme: 'custom', colors: { background: '#fff4e0' } } }))}`,
        'rgb(255, 244, 224)',
      ],
      ['element.style.setProperty("--merfolk-background", "navy")', 'rgb(0, 0, 128)'],
    ]) {
      await run(page, change);
      expect(await backgroundOf(page), change).toBe(background);
    }
  });

  test('the controls never cover the whole drawing, and on a phone the reader zooms into the same one', async () => {
    const graph = compile(generateDiagram(24));
    const page = await open(diagram(graph), { viewport: { width: 1000, height: 700 } });
    const isCovered = async () => {
      const [controls, [canvas]] = [
        await labelsOf(page, '.toolbar, .legend, .flows'),
        await labelsOf(page, 'canvas'),
      ];
      return (await drawingOf(page)).some(({ x, y }) =>
        controls.some(
          (rect) => overlapArea(rect, { x: canvas.x + x, y: canvas.y + y, width: 1, height: 1 }) > 0,
        ),
      );
    };
    const shape = async () => {
      const pixels = await drawingOf(page);
      const xs = pixels.map(({ x }) => x).sort((a, b) => a - b);
      return (xs.at(-1)! - xs[0]) / (pixels.at(-1)!.y - pixels[0].y);
    };
    const showWhole = () => page.getByLabel('Show the whole diagram').click();
    await showWhole();
    const wide = await shape();
    expect(await isCovered()).toBe(false);
    await page.setViewportSize({ width: 375, height: 700 });
    await settle(page);
    await showWhole();
    expect(await isCovered()).toBe(false);
    expect((await shape()) / wide).toBeCloseTo(1, 1);
    const leaf = [...graph.nodes.values()].findLast(({ isContainer }) => !isContainer)!;
    await run(page, `element.setAttribute("node", "${leaf.id}")`);
    const name = (await labelsOf(page)).find(({ text }) => text === leaf.name)!;
    expect(name.height).toBeGreaterThan(10);
  });

  test('a graph placed by hand draws, with a model in its own colours', async () => {
    const graph = new Graph('hand', 'By hand');
    const [a, b] = ['a', 'b'].map((id) => new Node(id, 'component', id));
    b.setPosition({ x: 4, y: 0, z: 0 });
    b.metadata.model = 'part.stl';
    const positions = Float32Array.from(CUBE.vertices.flatMap(({ x, y, z }) => [x, y, z]));
    const indices = Uint32Array.from(CUBE.polygons.flatMap(([p, q, r, s]) => [p, q, r, p, r, s]));
    graph.models.set('part.stl', {
      extent: { x: 1, y: 1, z: 1 },
      parts: [{ mesh: { positions, indices }, color: '#ff0000' }],
    });
    [a, b].forEach((node) => graph.addNode(node));
    graph.addConnection(new Connection('c', 'dataflow', { nodeId: 'a' }, { nodeId: 'b' }));
    const pixels = await pixelsOf(await open(diagram(graph, 'theme="light"')));
    const [solid, model] = [pixels.filter(mostly('blue')), pixels.filter(mostly('red'))];
    expect(Math.min(solid.length, model.length)).toBeGreaterThan(2000);
    expect(Math.max(...solid.map(({ x }) => x))).toBeLessThan(Math.min(...model.map(({ x }) => x)));
  });

  test('an empty graph draws nothing, and its controls do no harm', async () => {
    const page = await open(diagram(new Graph('none', 'Nothing')));
    for (const key of ['+', 'ArrowLeft', '0', ']', '/', 'ArrowDown', 'Enter'])
      await (key === '+' ? page.locator('.surface') : page.keyboard).press(key);
    expect(await pixelsOf(page)).toEqual([]);
  });
});
