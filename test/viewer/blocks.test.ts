import { describe, expect, test } from 'vitest';
import { atDepth } from '../../src/geometry/lens';
import { lacksBrowser } from '../support/browser';
import { compile, diagram, jsonOf, mostly, pixelsOf, run, textsOf, useViewer, type Pixel } from './harness';

// Its ink is nearly all at the left, so a mirrored name would show.
const CARD = `flowchart TB
subgraph S[" "]
  A["WWW . . . . . ."]
end
style A fill:#ffff00,stroke:#00aa00,color:#0000ff
style S fill:#ff0000,stroke:#ff0000`;

const isFace = ({ red, green, blue, alpha }: Pixel) => red + green + alpha === 765 && blue === 0;
const isInk = mostly('blue');
const spanOf = (pixels: Pixel[], axis: 'x' | 'y' = 'x') => {
  const places = pixels.map((pixel) => pixel[axis]).sort((a, b) => a - b);
  return { from: places[0], middle: places[places.length >> 1], to: places.at(-1)! };
};

/** The camera goes round its target, or nearer to it. */
const move = (x: number, y: number, z: number) => `{
  const { position: p, target: t } = element.camera;
  element.camera = { target: t, position: { x: t.x + ${x} * (p.x - t.x), y: t.y + ${y} * (p.y - t.y), z: t.z + ${z} * (p.z - t.z) } };
}`;

describe.skipIf(lacksBrowser())('blocks and their text', () => {
  const open = useViewer({}, { isSmooth: true });
  const small = { viewport: { width: 480, height: 380 } };

  test('a face is level and of exactly its colour; from behind it shows through its plate, and is not mirrored', async () => {
    const page = await open(diagram(CARD, 'theme="light"'), small);
    const look = async () => {
      const pixels = await pixelsOf(page);
      const face = pixels.filter(isFace);
      const [own, ink] = [spanOf(face), spanOf(pixels.filter(isInk))];
      return { pixels, face, inkAt: (ink.middle - own.from) / (own.to - own.from) };
    };
    const front = await look();
    const { from, to } = spanOf(front.face);
    const topAt = (x: number) => front.face.find((pixel) => pixel.x === x)!.y;
    expect(topAt(from + 8)).toBe(topAt(to - 8));
    expect(front.inkAt).toBeLessThan(0.4);
    expect(front.pixels.filter(mostly('green')).length).toBeGreaterThan(500);
    expect(await page.locator('.legend button').count()).toBe(0);

    await run(page, move(-1, 1, -1));
    const behind = await look();
    expect(behind.face.length).toBeGreaterThan(0.5 * front.face.length);
    expect(behind.inkAt).toBeLessThan(0.4);
    const plate = behind.pixels.filter(mostly('red'));
    expect(plate.filter(({ alpha }) => alpha < 220).length).toBeGreaterThan(plate.length / 2);
  });

  test('text is as sharp from near as from afar, and is left out when it is too small to read', async () => {
    const page = await open(diagram('flowchart TB\nA[H]\nstyle A fill:#ffff00,color:#0000ff'), small);
    await run(page, move(1 / 6, 1 / 6, 1 / 6));
    const pixels = await pixelsOf(page);
    const ink = pixels.filter(({ red, blue }) => blue === 255 && red === 0);
    const [across, down] = [spanOf(ink), spanOf(ink, 'y')];
    expect(down.to - down.from).toBeGreaterThan(70);
    // A row through the two stems has four edges.
    const row = pixels.filter(({ x, y }) => y === down.from + 10 && x > across.from - 9 && x < across.to + 9);
    expect(row.filter(({ blue }) => blue > 25 && blue < 230).length).toBeLessThanOrEqual(8);
    await run(page, move(40, 40, 40));
    expect([
      await textsOf(page),
      (await pixelsOf(page)).filter(({ red, blue }) => blue > 200 && red < 60),
    ]).toEqual([[], []]);
  });

  test('text in any script stays on its face', async () => {
    const page = await open(diagram(CARD), small);
    for (const name of ['خدمة الطلبات', 'आदेश सेवा', '﷽﷽', 'Заказы']) {
      await run(page, `element.graph = ${jsonOf(CARD.replace('WWW . . . . . .', name))}`);
      const pixels = await pixelsOf(page);
      const [face, ink] = [
        spanOf(pixels.filter(isFace)),
        spanOf(pixels.filter(({ red, blue }) => blue > red + 20 && red < 120)),
      ];
      expect([ink.from > face.from, ink.to < face.to, ink.to - ink.from > 10], name).toEqual([
        true,
        true,
        true,
      ]);
    }
  });

  test('a nearer node hides a name', async () => {
    const source = (x: number) =>
      `A[Hidden] {position: "0,0,0", color: red}\nB[.] {position: "${x},0,6", scale: 4, color: red}`;
    const config = {
      visual: { theme: 'custom', colors: { background: '#ffffff', text: '#0000ff' } },
    } as const;
    const page = await open(diagram(compile(source(7), config)), small);
    await run(page, 'element.camera = { position: { x: 0, y: 0, z: 100 }, target: { x: 0, y: 0, z: 0 } }');
    const ink = async () => (await pixelsOf(page)).filter(isInk).length;
    expect(await ink()).toBeGreaterThan(60);
    await run(page, `element.graph = ${jsonOf(compile(source(0), config))}`);
    expect(await ink()).toBeLessThan(10);
  });

  test('where a line bridges another, the one behind has a gap', async () => {
    const graph = compile('flowchart TB\nA & B & C --- X & Y & Z\nlinkStyle default stroke:#f00');
    const page = await open(diagram(graph, 'theme="light"'), small);
    const pieces = async () => {
      const left = new Set((await pixelsOf(page)).filter(mostly('red')).map(({ x, y }) => 1000 * y + x));
      let count = 0;
      for (const start of left) {
        count++;
        for (const stack = [start]; stack.length > 0;) {
          const at = stack.pop()!;
          if (left.delete(at)) stack.push(...[1, 999, 1000, 1001].flatMap((step) => [at + step, at - step]));
        }
      }
      return count;
    };
    const bridged = await pieces();
    for (const line of graph.connections.values())
      line.waypoints = line.waypoints.map((point) => atDepth(point, 0));
    await run(page, `element.graph = ${jsonOf(graph)}`);
    expect(bridged).toBeGreaterThan(await pieces());
  });
});
