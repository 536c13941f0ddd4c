import { Box3, Mesh, Raycaster, Scene, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { bundleForBrowser } from '../../scripts/browser-bundles.mjs';
import { Graph } from '../../src/index';
import { toThree } from '../../src/three';
import { generateDiagram } from '../bench/generate-diagram';
import { lacksBrowser } from '../support/browser';
import { compile, jsonOf, mostly, pixelsOf, run, SHOP, useViewer } from './harness';

const PAIR =
  'A[Left] {position: "-2,0,0", color: red}\nB[Right] {position: "2,0,0", color: blue, scale: 2}\nA --> B\nrelstyle dataflow {color: "#0f0"}';

describe('toThree without a DOM', () => {
  test('stands where the graph does', () => {
    const { min, max } = new Box3().setFromObject(toThree(compile(PAIR)));
    expect([min.toArray(), max.toArray()]).toEqual([
      [-2.5, -1, -1],
      [3, 1, 1],
    ]);
    expect(toThree(new Graph('none', 'Nothing')).children).toEqual([]);
  });

  test('says which node a ray hit', () => {
    const diagram = toThree(compile(PAIR));
    const idsAt = (x: number) =>
      new Raycaster(new Vector3(x, 0.1, 9), new Vector3(0, 0, -1))
        .intersectObject(diagram)
        .map((hit) => diagram.nodeAt(hit));
    expect([idsAt(-2), idsAt(0), idsAt(2.9)]).toEqual([['A'], [], ['B']]);
  });

  test('says which block a ray hit, and which plate', () => {
    const graph = compile('flowchart LR\nsubgraph S\nA --> B{Why?}\nend');
    const diagram = toThree(graph);
    const idsAt = (id: string) => {
      const { x, y } = graph.getNode(id)!.transform.position;
      const hits = new Raycaster(new Vector3(x + 0.03, y + 0.02, 9), new Vector3(0, 0, -1)).intersectObject(
        diagram,
      );
      return hits.map((hit) => diagram.nodeAt(hit));
    };
    expect([idsAt('A'), idsAt('B')]).toEqual([
      ['A', 'S'],
      ['B', 'S'],
    ]);
  });

  test('is a few meshes for thousands of nodes, and can be cloned', () => {
    const diagram = toThree(compile(generateDiagram(2000)));
    expect(diagram.children.length).toBeLessThanOrEqual(12);
    expect(new Scene().add(diagram).clone().children[0].children).toHaveLength(diagram.children.length);
  });

  test('holds every node of a big diagram, or on request only its parts', () => {
    const graph = compile(generateDiagram(600));
    const idsIn = (options) =>
      new Set(toThree(graph, options).children.flatMap(({ userData }) => userData.nodeIds ?? []));
    expect(idsIn({})).toEqual(new Set(graph.nodes.keys()));
    expect(idsIn({ overview: true }).size).toSatisfy((size) => size > 5 && size < 100);
  });

  test('dispose frees every geometry and material, and leaves the scene', () => {
    const diagram = toThree(compile(SHOP));
    const scene = new Scene().add(diagram);
    const held = new Set(
      diagram.children.flatMap((child) => (child instanceof Mesh ? [child.geometry, child.material] : [])),
    );
    expect(held.size).toBeGreaterThan(8);
    for (const resource of held) resource.addEventListener('dispose', () => held.delete(resource));
    diagram.dispose();
    expect([held.size, scene.children.length]).toEqual([0, 0]);
  });
});

describe.skipIf(lacksBrowser())('toThree in a page', () => {
  const open = useViewer();
  let bundled: Promise<string> | undefined;
  const ownScript = () => (bundled ??= bundleForBrowser('test/viewer/own-scene.ts'));

  test('draws solids, lines and names with no lights, and frees them', async () => {
    const files = { '/own.js': await ownScript() };
    const page = await open(
      `<script type="application/json">${jsonOf(PAIR)}</script><script src="own.js"></script>`,
      { files, head: '', until: false },
    );
    const pixels = await pixelsOf(page, 'canvas');
    // A world unit is 50 pixels.
    expect(pixels.filter(mostly('red')).length / 50 ** 2).toBeCloseTo(1, 0);
    expect(pixels.filter(mostly('blue')).length / 50 ** 2).toBeCloseTo(4, 0);
    expect(pixels.filter(mostly('green')).length).toBeGreaterThan(150);
    const name = pixels.filter(({ x, red, green, blue }) => x < 200 && Math.min(red, green, blue) > 200);
    expect(name.length).toBeGreaterThan(40);
    expect(name.every(({ x, y }) => y > 125 && y < 185 && Math.abs(x - 100) < 30)).toBe(true);
    expect(await run(page, 'diagram.dispose(); memory')).toMatchObject({ geometries: 0, textures: 0 });
  });

  test("with a logarithmic depth buffer, it is in front of one of the user's walls and behind the other", async () => {
    const files = { '/own.js': await ownScript() };
    const page = await open(
      `<script type="application/json">${jsonOf(PAIR)}</script><script src="own.js"></script>`,
      { files, head: '', until: false, hash: '#log' },
    );
    const lit = (await pixelsOf(page, 'canvas')).filter(
      ({ red, green, blue, alpha }) => alpha === 255 && red + green + blue > 0,
    );
    expect(lit.filter(({ x }) => x > 202)).toEqual([]);
    expect(lit.filter(mostly('red')).length).toBeGreaterThan(2000);
    expect(lit.filter(mostly('green')).length).toBeGreaterThan(60);
    expect(lit.filter(({ red, green, blue }) => Math.min(red, green, blue) > 200).length).toBeGreaterThan(40);
  });
});
