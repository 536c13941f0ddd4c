import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { attachModels } from '../../../src/export';
import { canvasOf } from '../../../src/formats/svg/canvas';
import { lineCutter } from '../../../src/formats/svg/hidden-lines';
import { renderSvg } from '../../../src/formats/svg/render';
import { traceRegions } from '../../../src/formats/svg/trace';
import { vec } from '../../../src/geometry/vector';
import { buildScene } from '../../../src/scene/build-scene';
import { example, exported, placed, SAMPLES, textOf } from './samples';

/** Every element, in order. It throws if the XML is not well formed. */
function elementsOf(svg: string) {
  const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
  const open: typeof elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    elements.push({ name, attributes, text: '' });
    open.push(elements[elements.length - 1]);
  });
  parser.on('text', (text) => open.forEach((element) => (element.text += text)));
  parser.on('closetag', () => open.pop());
  parser.write(svg).close();
  return elements;
}

const textsOf = (svg: string, kind = 'text') =>
  elementsOf(svg).flatMap(({ name, text }) => (name === kind ? [text] : []));

describe('an SVG', () => {
  it.each(Object.keys(SAMPLES))('of %s is well formed, and safe to put in a page', async (sample) => {
    const elements = elementsOf(textOf((await exported(await SAMPLES[sample](), 'svg')).bytes));
    expect(elements.slice(0, 3).map(({ name }) => name)).toEqual(['svg', 'title', 'desc']);
    for (const { name, attributes } of elements) {
      expect(name).toMatch(/^(svg|title|desc|g|path|rect|ellipse|text|tspan|a|image|circle|polygon)$/);
      expect(JSON.stringify(attributes)).not.toMatch(/"(id|style)"|NaN|Infinity|undefined/);
      if (name !== 'a') expect(attributes.href ?? 'data:').toMatch(/^data:/);
    }
  });

  it('has every name of the showcase as text, and tells the diagram in words', async () => {
    const graph = await example('showcase.md');
    const svg = textOf((await exported(graph, 'svg')).bytes);
    const names = Array.from(graph.nodes.values(), ({ name }) => name);
    expect(textsOf(svg)).toEqual(expect.arrayContaining([...names, 'Tidewater Bikes', 'unlock']));
    expect(textsOf(svg, 'title')[0]).toBe('Tidewater Bikes');
    expect(textsOf(svg, 'desc')[0]).toContain('Trips to Device hub: unlock.');
  });

  it('paints terraces, then lines, then objects from the back, and then texts', async () => {
    const graph = placed(
      'direction: BT\nZ[Boundary: z]; A[Server: a] in Z; B[Queue: b] in Z; A --> B : "on"',
    );
    const marks = elementsOf(textOf((await exported(graph, 'svg')).bytes)).flatMap(({ attributes }) =>
      Object.entries(attributes).flatMap(([key, id]) =>
        key.startsWith('data-') ? `${key.slice(5)} ${id}` : [],
      ),
    );
    expect(marks.join()).toBe('node Z,connection conn_0,node B,node A,label conn_0,name Z,name A,name B');
  });

  it('marks a card as part of its node', async () => {
    const elements = elementsOf(textOf((await exported(await SAMPLES.cards(), 'svg')).bytes));
    const firstParts = elements.filter((_, at) => elements[at - 1]?.attributes['data-node'] === 'A');
    expect(firstParts.map(({ name }) => name)).toEqual(['title', 'rect']);
  });

  it('has the objects that are drawn in its legend', async () => {
    const graph = placed('A[[Queue: a]] --> B[[Cache: b]] --> C[[Database: c]] --> D[[Store: d]]');
    expect(
      textsOf(textOf((await exported(graph, 'svg')).bytes))
        .slice(4)
        .sort(),
    ).toEqual(['Cache', 'Database', 'Queue', 'Store']);
  });

  it('wraps a long description, and cuts none of it', async () => {
    const headingOf = async (description: string) => {
      const graph = Object.assign(placed('graph3d "Shop"\nA[Store: A]'), { description });
      return textsOf(textOf((await exported(graph, 'svg')).bytes)).slice(2, -1);
    };
    const long = 'Who owns the shop, and where to ask. '.repeat(4).trim();
    const lines = await headingOf(long);
    expect([lines.length > 1, lines.join(' ')]).toEqual([true, long]);
    expect((await headingOf('店'.repeat(500))).join('')).toBe('店'.repeat(500));
  });

  it('marks each node, name, line and label, and fits each text to its measured width', async () => {
    const graph = placed(
      'flowchart LR\nsubgraph "a<b" [Shop]\nA[Pay the<br>whole bill]\nend\nA -->|"5 & more"| B{Paid?}',
    );
    const elements = elementsOf(textOf((await exported(graph, 'svg')).bytes));
    const marked = (mark: string) =>
      elements
        .filter(({ attributes }) => mark in attributes)
        .map(({ attributes, text }) => [attributes[mark], text]);
    const [id] = graph.connections.keys();
    expect(marked('data-name').sort()).toEqual([
      ['A', 'Pay the whole bill'],
      ['B', 'Paid?'],
      ['a<b', 'Shop'],
    ]);
    expect(
      marked('data-node')
        .map(([node]) => node)
        .sort(),
    ).toEqual(['A', 'B', 'a<b']);
    expect([marked('data-connection'), marked('data-label')]).toEqual([[[id, '']], [[id, '5 & more']]]);
    // P, a, i, d and ? are 0.67, 0.56, 0.22, 0.56 and 0.56 em wide in Helvetica, and a name is 15 pixels.
    const paid = elements.find(({ name, text }) => name === 'text' && text === 'Paid?')!;
    expect(Number(paid.attributes.textLength)).toBeCloseTo(2.57 * 15, -0.3);
  });

  it('takes the theme', async () => {
    const elements = elementsOf(
      textOf((await exported(placed('A[Store: A]'), 'svg', { theme: 'light' })).bytes),
    );
    expect(elements.find(({ name }) => name === 'rect')!.attributes.fill).toBe('#f8fafc');
  });

  it('draws far solids before near ones', () => {
    const graph = placed('Near[Store: Near] {position: [0,0,5]}; Far[Store: Far] {position: [0,0,-5]}');
    const order = (z: number) => {
      graph.camera = { position: vec(1, 1, z), target: vec(0, 0, 0) };
      return textsOf(renderSvg(buildScene(graph)), 'title').slice(1);
    };
    expect([order(30), order(-30)]).toEqual([
      ['Far', 'Near'],
      ['Near', 'Far'],
    ]);
  });
});

describe('hidden lines', () => {
  const view = { position: vec(0, 0, 10.5), target: vec(0, 0, 0), fieldOfView: 30 };
  const stretchesAt = (z: number, scene = buildScene(placed('A[Store: A] {position: [0,0,0]}'))) => {
    const cut = lineCutter(scene.nodes, canvasOf(scene, view, { width: 400, height: 400 }));
    return cut([vec(-3, 0, z), vec(0.1, 0, z), vec(3, 0, z)]).map((points) =>
      points.map(({ x }) => Number(x.toFixed(3))),
    );
  };

  it('are cut where they pass behind a solid', () => {
    // Twice as far from the eye as the cube's front, its shadow is twice as wide.
    expect(stretchesAt(-9.5)).toEqual([
      [-3, -1],
      [1, 3],
    ]);
  });

  it('are left whole in front of it', () => {
    expect(stretchesAt(2)).toEqual([[-3, 0.1, 3]]);
  });

  it("are cut by a user's model, and show through its gaps", async () => {
    const slat = (x: number) => `v ${x} 0 0\nv ${x + 1} 0 0\nv ${x + 1} 4 0\nv ${x} 4 0\nf -4 -3 -2 -1\n`;
    const graph = placed('A((Service: A)) {position: [0,0,0], model: "slats.obj"}');
    await attachModels(graph, () => new TextEncoder().encode(slat(0) + slat(3)));
    const scene = buildScene(graph);
    // The slats span 0.25 to 0.5 on each side, and twice that at twice the distance.
    expect(stretchesAt(-10.5, scene).map((stretch) => [stretch[0], stretch.at(-1)])).toEqual(
      [
        [-3, -1],
        [-0.5, 0.5],
        [1, 3],
      ].map((ends) => ends.map((x) => expect.closeTo(x, 1))),
    );
    expect(stretchesAt(0.2, scene)).toEqual([[-3, 0.1, 3]]);
  });
});

it('traces a patch of colour and its hole', () => {
  const cells = new Uint32Array(100).map((_, at) =>
    [at % 10, Math.floor(at / 10)].every((step) => step >= 3 && step < 7) ? 2 : 1,
  );
  const cornersOf = (value: number) =>
    traceRegions(cells, 10)
      .get(value)!
      .map((loop) => loop.map(({ x, y }) => `${x},${y}`).sort());
  const hole = ['3,3', '3,7', '7,3', '7,7'];
  expect(cornersOf(2)).toEqual([hole]);
  expect(cornersOf(1)).toEqual([['0,0', '0,10', '10,0', '10,10'], hole]);
});
