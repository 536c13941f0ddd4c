import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ALGORITHMS } from '../../layouts/types';
import { GROUND_VIEW, seenFromAbove, STEP } from '../../src/geometry/ground';
import { dot, normalize, subtract } from '../../src/geometry/vector';
import { AST3DGenerator, type Graph } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { buildScene } from '../../src/scene/build-scene';
import { pointOfText } from '../../src/text/placed-text';
import { generateDiagram } from '../bench/generate-diagram';
import { randomChart } from '../scene/random-chart';
import { Drawing, range } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 12);
const LOOKS = ['isometric', 'floors'] as const;

const compile = (text: string, look = 'isometric', algorithm = 'hierarchical') =>
  new AST3DGenerator({ visual: { look }, layout: { algorithm } } as never).generate(text);

const at = (graph: Graph, id: string) => graph.getNode(id)!.transform.position;
const footOf = (graph: Graph, id: string) => graph.getNode(id)!.boundingBox.min.y;

describe.each(ALGORITHMS)('the %s layout', (algorithm) => {
  it.each(LOOKS)('keeps nodes apart, on their terraces and out of the way of lines: %s', (look) => {
    for (const seed of range(RUNS)) {
      const count = 2 + ((7 * seed) % 29);
      const text = seed % 3 ? randomChart(count, seed) : generateDiagram(count + 8, seed);
      const input = layoutInput(compile(text, look, 'none'), algorithm);
      const drawing = new Drawing(input, { algorithm, direction: seed % 2 ? 'LR' : 'TB' });
      const faults = [drawing.overlaps(), drawing.escapes(), drawing.unanchored(), drawing.pierced()];
      expect([seed, drawing.layout.mode, ...faults.flat()]).toEqual([seed, look]);
    }
  });

  it('runs lines along the axes of the ground, and lets no text hide another', () => {
    const scene = buildScene(
      compile(
        /```merfolk\n([^]*?)```/.exec(readFileSync('examples/showcase.md', 'utf8'))![1],
        'isometric',
        algorithm,
      ),
    );
    for (const { points } of scene.connections) {
      const steps = points.slice(1).map((to, index) => subtract(to, points[index]));
      // Only a rounded corner or the way in to a solid runs askew.
      expect(steps.filter(({ x, z }) => Math.min(Math.abs(x), Math.abs(z)) > 0.3)).toEqual([]);
      expect(Math.max(...points.map(({ y }) => y))).toBeLessThan(0.5);
    }
    const texts = [...scene.nodes, ...scene.connections].flatMap(({ texts }) =>
      texts.filter(({ plane }) => !plane),
    );
    expect(texts.length).toBeGreaterThan(20);
    const rects = texts.map((text) => ({ ...text, at: seenFromAbove(pointOfText(text, GROUND_VIEW)) }));
    const meet = (a, b) =>
      2 * Math.abs(a.at[0] - b.at[0]) < a.width + b.width - 1e-3 &&
      2 * Math.abs(a.at[1] - b.at[1]) < a.height + b.height - 1e-3;
    expect(rects.filter((a, index) => rects.slice(0, index).some((b) => meet(a, b)))).toEqual([]);
  });
});

describe('the isometric look', () => {
  it('stands each object on its terrace, one step above the one that holds it', () => {
    const graph = compile(
      'O[Boundary: o]; I[Boundary: i] in O; A[Queue: a]; B[Server: b] in O; C~c~ in I; A --> B --> C',
    );
    expect(footOf(graph, 'B') - footOf(graph, 'A')).toBeCloseTo(STEP);
    expect(footOf(graph, 'C') - footOf(graph, 'B')).toBeCloseTo(STEP);
  });

  it('is first seen from 30 to 50 degrees above the ground, turned by 20 to 45', () => {
    const { position, target } = compile('A[a] --> B[b]').camera;
    const { x, y, z } = normalize(subtract(position, target));
    expect((Math.asin(y) * 180) / Math.PI).toBeCloseTo(39);
    expect((Math.atan2(x, z) * 180) / Math.PI).toBeCloseTo(30);
  });

  it.each([
    ['LR', 0, 1],
    ['RL', 0, -1],
    ['TB', 1, -1],
    ['BT', 1, 1],
  ])('runs %s on the screen', (direction, axis, sign) => {
    const graph = compile(`direction: ${direction}\nA[a] --> B[b]`);
    const way = seenFromAbove(subtract(at(graph, 'B'), at(graph, 'A')));
    expect(sign * way[axis]).toBeGreaterThan(Math.abs(way[1 - axis]));
  });

  it.each(['left', 'right', 'front', 'back', 'top'])('leaves the %s face along its normal', (face) => {
    for (const bracket of ['[a]', '{a}', '((a))']) {
      const graph = compile(`A${bracket}; B[b]; A@${face} --> B`);
      const [connection] = graph.connections.values();
      const [first, second] = connection.getPathPoints();
      const { normal, center } = graph.getNode('A')!.getFace(face)!;
      for (const axis of 'xyz') expect(first[axis]).toBeCloseTo(center[axis]);
      expect(dot(normalize(subtract(second, first)), normal)).toBeCloseTo(1);
    }
  });

  it('grows an object that many lines meet, and gives each line a port', () => {
    const graph = compile(
      `H[Database: h]\n${range(9)
        .map((n) => `n${n}[[n]] --> H`)
        .join('\n')}`,
    );
    const ends = buildScene(graph)
      .connections.map(({ points }) => points.at(-1)!.z)
      .sort((a, b) => a - b);
    expect(Math.min(...ends.slice(1).map((z, index) => z - ends[index]))).toBeGreaterThan(0.15);
  });

  it('sets separate nodes in rows, and not in one long line', () => {
    const { x, z } = compile(
      range(9)
        .map((n) => `n${n}[[n]]`)
        .join('\n'),
    ).bounds.size;
    expect(Math.max(x / z, z / x)).toBeLessThan(2.5);
  });

  it('keeps a pin exactly', () => {
    expect(at(compile('A[a] {position: "4,2,-3"}\nA --> B[b]'), 'A')).toEqual({ x: 4, y: 2, z: -3 });
  });
});

describe('floors', () => {
  const graph = compile(
    `Low[Boundary: Low]; Top[Boundary: Top]; Mid[Boundary: Mid]
    ${['Top', 'Mid', 'Low'].flatMap((floor) => range(3).map((n) => `${floor}${n}[[${n}]] in ${floor}`)).join('\n')}
    Top0 --> Mid2 --> Low1; Top1 --> Mid0 --> Low2; Top2 --> Mid1 --> Low0
    Ada~Ada~ --> Top0; Bob~Bob~ --> Top2`,
    'floors',
  );

  it('are stacked so that lines go down, with one for the nodes in no container', () => {
    const levels = ['Ada', 'Top0', 'Mid0', 'Low0'].map((id) => footOf(graph, id));
    for (const index of range(3)) expect(levels[index] - levels[index + 1]).toBeGreaterThan(1.5);
    expect([footOf(graph, 'Bob'), footOf(graph, 'Mid2')]).toEqual([levels[0], levels[2]]);
  });

  it('set what is linked above each other', () => {
    for (const { source, target } of graph.connections.values()) {
      const { x, z } = subtract(at(graph, source.nodeId), at(graph, target.nodeId));
      expect(Math.hypot(x, z)).toBeLessThan(0.5);
    }
  });
});
