import { NodeIO } from '@gltf-transform/core';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { flatten3mf, read3mf } from '../../../src/3mf';
import { OBJECT_NAMES } from '../../../grammar/objects';
import { Graph } from '../../../src/index';
import { buildScene } from '../../../src/scene/build-scene';
import { contrast } from '../../../src/scene/colors';
import { pictureOf } from '../../../src/scene/overview';
import { generateDiagram } from '../../bench/generate-diagram';
import { parseHtml } from '../../support/html';
import { exported, placed, textOf } from './samples';

const chart = (label: string, more = '', look: 'flat' | 'isometric' = 'flat') =>
  placed(`flowchart LR\nA["${label}"] --> B[Till]\n${more}`, { visual: { look } });
const svgOf = async (graph: Graph, options = {}) =>
  parseHtml(textOf((await exported(graph, 'svg', options)).bytes));
const wordIn = (svg: Document, word: string) =>
  [...svg.querySelectorAll('text')].find(({ textContent }) => textContent === word)!;

async function pngOf(graph: Graph) {
  const { data, width, channels } = decode((await exported(graph, 'png', { theme: 'light' })).bytes);
  /** The columns and rows of the pixels that are nearly of this colour. */
  return (color: number[]) =>
    Array.from({ length: data.length / channels }, (_, at) => at)
      .filter((at) => color.every((own, channel) => Math.abs(data[at * channels + channel] - own) < 40))
      .map((at) => ({ x: at % width, y: Math.floor(at / width) }));
}
const meanX = (pixels: { x: number }[]) => pixels.reduce((sum, { x }) => sum + x, 0) / pixels.length;
const [RED, BLUE] = [
  [221, 0, 0],
  [0, 0, 221],
];

describe('runs in an SVG', () => {
  it('have their styles, and read as one text', async () => {
    const svg = await svgOf(
      chart('<b>b</b> <i>i</i> <code>c</code> <s>s</s> 2<sup>8</sup> <font color=#dd0000>r</font>'),
      { theme: 'light' },
    );
    const styles = { b: 'font-weight', i: 'font-style', c: 'font-family', s: 'text-decoration', r: 'fill' };
    expect(Object.entries(styles).map(([word, key]) => wordIn(svg, word).getAttribute(key))).toEqual([
      ...['700', 'italic', expect.stringMatching(/monospace$/), 'line-through', '#dd0000'],
    ]);
    expect(Number(wordIn(svg, '8').getAttribute('y'))).toBeLessThan(
      Number(wordIn(svg, '2').getAttribute('y')),
    );
    expect(svg.querySelector('[data-name=A]')!.textContent).toBe('b i c s 28 r');
  });

  it('keep a colour readable on a dark face', async () => {
    const graph = chart('<font color=navy>deep</font>');
    const fill = wordIn(await svgOf(graph, { theme: 'dark' }), 'deep').getAttribute('fill')!;
    expect(contrast(fill, buildScene(graph, { theme: 'dark' }).nodes[0].block!.face)).toBeGreaterThanOrEqual(
      3,
    );
  });

  it('give way to a name that a program has set', async () => {
    const graph = chart('<b>old</b>');
    graph.getNode('A')!.name = 'new';
    expect((await svgOf(graph)).querySelector('[data-name=A]')!.textContent).toBe('new');
  });

  it('draw a formula as shapes, and show no TeX anywhere', async () => {
    const svg = await svgOf(chart('so $$\\gamma$$'));
    expect(svg.querySelectorAll('[data-name=A] path')).toHaveLength(1);
    expect(svg.body.textContent).not.toMatch(/\$|gamma/);
  });

  it('run from the right where the label does', async () => {
    const svg = await svgOf(chart('سجل PDF الآن!'));
    expect([...svg.querySelectorAll('[direction=rtl]')].map(({ textContent }) => textContent)).toEqual([
      'سجل PDF الآن!',
    ]);
  });
});

describe('a PNG', () => {
  it('slants italics', async () => {
    const lean = async (label: string) => {
      const ink = (await pngOf(chart(`<font color=#dd0000>${label}</font>`)))(RED);
      return (
        meanX(ink.filter(({ y }) => y === ink[0].y + 1)) -
        meanX(ink.filter(({ y }) => y === ink.at(-1)!.y - 1))
      );
    };
    expect(await lean('<b>l</b>')).toBeCloseTo(0, 0);
    expect(await lean('<b><i>l</i></b>')).toBeGreaterThan(2);
  });

  it('has the closing mark of a Hebrew label at its left', async () => {
    // Of all these, only the bar reaches below the baseline.
    const ink = (await pngOf(chart('<font color=#dd0000><b>שמש|</b></font>')))(RED);
    expect(ink.at(-1)!.x).toBeLessThan(meanX(ink));
  });

  it('has the formula and the icon', async () => {
    const find = await pngOf(chart('$$\\color{#0000dd}{\\blacksquare}$$', 'B@{ icon: "rails" }'));
    expect(find(BLUE).length).toBeGreaterThan(200);
    expect(meanX(find([204, 0, 0]))).toBeGreaterThan(meanX(find(BLUE)));
  });
});

describe('a see-through fill', () => {
  it.each(['fill:#f2f0ff,fill-opacity:0', 'fill:#f2f0ff00', 'fill:#000,fill-opacity:0.1'])(
    'of %s keeps its outline and its text',
    (style) => {
      for (const theme of ['light', 'dark'] as const) {
        const scene = buildScene(chart('start', `style A ${style}`), { theme });
        const [{ opacity, block, texts }, { background }] = [scene.nodes[0], scene.theme];
        expect(opacity).toBeGreaterThan(0.85);
        expect(contrast(block!.face, background)).toBeLessThan(1.3);
        expect(contrast(block!.side, background)).toBeGreaterThanOrEqual(1.8);
        expect(contrast(texts[0].color, background)).toBeGreaterThan(4.5);
      }
    },
  );
});

describe.each(['flat', 'isometric'] as const)('a link in the %s look', (look) => {
  it('holds the node and its name, unless it could run a script', async () => {
    const svg = await svgOf(
      chart('Go', 'click A "https://example.com/?a=1&b=2"\nclick B "javascript:alert(1)"', look),
    );
    const linkOf = (selector: string) => svg.querySelector(selector)!.closest('a')?.getAttribute('href');
    expect(['[data-node=A]', '[data-name=A]', '[data-node=B]'].map(linkOf)).toEqual([
      ...['https://example.com/?a=1&b=2', 'https://example.com/?a=1&b=2', undefined],
    ]);
  });
});

describe('an icon', () => {
  const object = (word: string, icon = 'redis') => placed(`A[${word}: Cart] {icon: "${icon}"}`);

  it.each(OBJECT_NAMES)('is marked once on a %s, apart from its name', async (name) => {
    const svg = await svgOf(object(name));
    expect(
      [...svg.querySelectorAll('[data-icon]')].map((icon) => [
        icon.getAttribute('data-icon'),
        icon.closest('[data-name]'),
      ]),
    ).toEqual([['A', null]]);
  });

  it('lies on a top, stands on a screen, and goes with the name of what has neither', () => {
    const [top, screen, person] = ['Database', 'Browser', 'Person'].map(
      (word) => buildScene(object(word)).nodes[0],
    );
    expect(top.texts[1].plane!.up.z).toBe(-1);
    expect(top.texts[1].origin.y).toBeCloseTo(top.position.y + top.size.y / 2, 1);
    expect(screen.texts[1].plane!.up.y).toBe(1);
    expect(person.texts.map(({ styled }) => styled![0].spans.map(({ kind }) => kind))).toEqual([
      [undefined, 'icon'],
    ]);
  });

  it('leaves the captions of its block as they are', async () => {
    const svg = await svgOf(placed('C4Container\nContainer(A, "Cart", "Redis", "Keeps it")'));
    expect(svg.querySelectorAll('[data-icon]')).toHaveLength(1);
    expect([...svg.querySelectorAll('text')].map(({ textContent }) => textContent)).toEqual([
      'Cart',
      '[Container: Redis]',
      'Keeps it',
    ]);
  });

  it('makes its block wider by its own room', () => {
    const widthOf = (more: string) => chart('A long name', more).getNode('A')!.transform.scale.x;
    expect(widthOf('A@{ icon: "redis" }') - widthOf('')).toBeGreaterThan(0.75);
  });

  it('stays with its container in an overview', () => {
    const graph = placed(
      `${generateDiagram(300)}\nZone[Boundary: Zone] {icon: "redis"}\nLone[Store: Lone] in Zone`,
    );
    const zone = pictureOf(buildScene(graph, { detail: 9 })).nodes.find(({ id }) => id === 'Zone')!;
    expect(zone.texts[0].styled![0].spans.at(-1)!.graphic).toBeDefined();
  });

  it.each([
    '<script>alert(1)</script>',
    '<path onload="alert(1)" d="M0 0"/>',
    '<image href="https://example.invalid/x.png"/>',
    '<rect fill="url(//example.invalid)"/>',
    '</svg></g><g>',
    '<g><style>text{display:none}</style></g>',
  ])('from stored JSON cannot put %s into an SVG', async (markup) => {
    const json = object('Database').toJSON();
    json.graphics![0].svg = markup;
    const icon = (await svgOf(Graph.fromJSON(json))).querySelector('[data-icon]')!;
    expect(icon.innerHTML).toMatch(/^<image [^<>]*href="data:image\/svg\+xml,[^<>"]*"><\/image>$/);
  });

  it('is a picture in a GLB, stored once for all who show it', async () => {
    const graph = placed('A[Database: A] {icon: "redis"}; B[Cache: B] {icon: "redis"}');
    const root = (await new NodeIO().readBinary((await exported(graph, 'glb')).bytes)).getRoot();
    expect(root.listNodes().filter((node) => node.getExtras().kind === 'icon')).toHaveLength(2);
    const pictures = root.listTextures().filter((texture) => texture.getName() !== 'Letters');
    expect(pictures).toHaveLength(1);
    const { data } = decode(pictures[0].getImage()!);
    const reds = data.filter(
      (red, at) => at % 4 === 0 && red > 150 && data[at + 1] < 80 && data[at + 3] === 255,
    );
    expect(reds.length).toBeGreaterThan(data.length / 16);
  });

  it('is raised on a print, or else the print says that it is too small', async () => {
    const topOf = async (icon: string) => {
      const [{ positions }] = flatten3mf(read3mf((await exported(object('Server', icon), '3mf')).bytes));
      return positions.reduce((most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most), 0);
    };
    expect((await topOf('mail')) - (await topOf('none'))).toBeGreaterThan(0.4);
    const chain = Array.from({ length: 60 }, (_, at) => `n${at}[Server: n] {icon: "mail"}`).join('\n');
    expect((await exported(placed(chain), '3mf', { size: 60 })).warnings).toContainEqual(
      expect.stringMatching(/leaves out 60 icons/),
    );
  });
});
