import { describe, expect, test } from 'vitest';
import { CUBE } from '../../src/geometry/polyhedra';
import { Connection, Graph, Node } from '../../src/index';
import { overlapArea } from '../../src/scene/rects';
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
  SHOP,
  textsOf,
  useViewer,
} from './harness';

const FRONT = 'element.camera = { position: { x: 0, y: 0, z: 30 }, target: { x: 0, y: 0, z: 0 } }';
const pair = (
  arrow: string,
) => `A[a] {position: "-5,0,0", color: blue}\nB[b] {position: "5,0,0", color: blue}\nA ${arrow} B
${['dataflow', 'controlflow', 'association', 'inheritance', 'dependency'].map((type) => `relstyle ${type} {color: red}`).join('\n')}`;

describe.skipIf(lacksBrowser())('the picture', () => {
  const open = useViewer();
  const backgroundOf = (page) =>
    page.locator('.frame').evaluate((frame) => getComputedStyle(frame).backgroundColor);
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
    expect(plain).toEqual({ pieces: 1, start: plain.middle, middle: plain.middle, end: plain.middle });
    const [forward, both, thick] = [await measure('-->'), await measure('<-->'), await measure('==')];
    expect([forward.start, forward.end > 2 * plain.middle]).toEqual([plain.middle, true]);
    expect(Math.min(both.start, both.end)).toBeGreaterThan(2 * plain.middle);
    expect(thick.middle).toBeGreaterThan(plain.middle);
    const [dashed, dotted] = [await measure('-.->'), await measure('..>')];
    expect(dashed.pieces).toBeGreaterThan(8);
    expect(dotted.pieces).toBeGreaterThan(1.8 * dashed.pieces);
  });

  test('a container is glass that shows its member, with no line for the nesting', async () => {
    const page = await open(
      diagram(
        'Box[Component: Box] {color: blue}\nIn[Store: In] {color: red}\nBox --> In : "contains"',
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
      'Boundary',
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
      (await pixelsOf(page)).reduce((sum, { red }, _, all) => sum + red / all.length, 0);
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

  test.each([780, 375])(
    'at %i pixels wide, all 40 names show, clear of each other and the controls',
    async (width) => {
      const graph = compile(generateDiagram(40));
      ['注文サービス', 'خدمة الطلبات', 'Заказы 📦', 'आदेश सेवा'].forEach(
        (name, index) => ([...graph.nodes.values()][index].name = name),
      );
      const page = await open(diagram(graph), { viewport: { width, height: 700 } });
      const letters = (texts: string[]) => texts.map((text) => text.replaceAll(' ', '')).sort();
      expect(letters(await textsOf(page))).toEqual(
        letters([...graph.nodes.values()].map(({ name }) => name)),
      );
      for (const key of ['0', 'ArrowLeft', 'ArrowDown']) {
        await page.locator('.surface').press(key);
        const labels = await labelsOf(page, '.label');
        const parts = labels.concat(await labelsOf(page, '.toolbar, .legend, .flows'));
        expect(
          parts.flatMap((a, index) => parts.slice(0, index).filter((b) => overlapArea(a, b) > 0)),
        ).toEqual([]);
        expect(
          labels.filter(({ overflow, x, width: own }) => overflow > 1 || x < 8 || x + own > width - 8),
        ).toEqual([]);
      }
    },
  );

  test('a big diagram names its main nodes first, and keeps its lines quiet until one is picked', async () => {
    const leaves = Array.from(
      { length: 300 },
      (_, index) => `Hub${index % 3} --> L${index}[Store: Leaf ${index}]`,
    );
    const page = await open(
      diagram(
        ['Hub0{Hub 0}\nHub1{Hub 1}\nHub2{Hub 2}\nrelstyle dataflow {color: "#0f0"}', ...leaves].join('\n'),
        'theme="dark"',
      ),
    );
    const first = await textsOf(page);
    expect(first).toEqual(expect.arrayContaining(['Hub 0', 'Hub 1', 'Hub 2']));
    expect(first.length).toBeLessThan(60);
    const vivid = async () =>
      (await pixelsOf(page)).filter(({ red, green, alpha }) => alpha > 150 && green > red + 150).length;
    expect(await vivid()).toBe(0);
    await page.locator('.surface').hover({ position: { x: 380, y: 280 } });
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -700);
    await expect
      .poll(async () => (await textsOf(page)).filter((name) => !first.includes(name)).length, {
        timeout: 60_000,
      })
      .toBeGreaterThan(3);
    await run(page, 'element.reset(); element.setAttribute("node", "Hub0")');
    expect(await vivid()).toBeGreaterThan(500);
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
