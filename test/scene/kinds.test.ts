import { describe, expect, test } from 'vitest';
import { exportGraph, FORMATS, type FormatName } from '../../src/formats/index';
import { onPicture } from '../../src/geometry/lens';
import { Path } from '../../src/geometry/path';
import { buildScene } from '../../src/scene/build-scene';
import type { Scene, SceneText } from '../../src/scene/types';
import { SAMPLES } from '../grammar/kinds/samples';
import { compile } from '../support/compile';

/** For what is measured in the upright picture. */
const placeFlat = (text: string) =>
  compile(text, { layout: { algorithm: 'hierarchical' }, visual: { look: 'flat' } });

const place = (text: string, algorithm: 'hierarchical' | 'grid' = 'hierarchical') =>
  compile(text, { layout: { algorithm } });

function boxOf({ origin, offset, width, height, lines }: SceneText) {
  const [x, y] = onPicture(origin).map((value, axis) => value + offset[axis]);
  // A line of text is higher than its letters.
  return {
    left: x - width / 2,
    right: x + width / 2,
    low: y - height / 2 + 0.1,
    high: y + height / 2 - 0.1,
    text: lines.join(' '),
  };
}

const textsOf = ({ nodes, connections }: Scene) =>
  [...nodes, ...connections].flatMap((owner) =>
    owner.texts
      .filter(({ lines }) => lines.length > 0)
      .map((text) => ({ ...boxOf(text), owner, hasPlate: !!text.plate })),
  );

describe.each(Object.entries(SAMPLES))('%s', (_, sample) => {
  test('no text covers another, and no line runs through one that is not its own', () => {
    const scene = buildScene(placeFlat(sample));
    const texts = textsOf(scene);
    const dots = scene.connections.flatMap((line) => {
      const path = new Path(line.points);
      return Array.from({ length: path.length * 20 }, (_, at) => ({ line, at: onPicture(path.at(at / 20)) }));
    });
    const struck = texts.filter(
      (a) =>
        texts.some(
          (b) => a !== b && a.left < b.right && b.left < a.right && a.low < b.high && b.low < a.high,
        ) ||
        dots.some(
          ({ line, at: [x, y] }) =>
            !(line === a.owner && a.hasPlate) && x > a.left && x < a.right && y > a.low && y < a.high,
        ),
    );
    expect(texts.length).toBeGreaterThan(5);
    expect(struck.map(({ text }) => text)).toEqual([]);
  });
});

test.each(Object.keys(FORMATS) as FormatName[])(
  'a sequence and a table are written as %s',
  async (format) => {
    for (const text of [
      'sequenceDiagram\nloop x\nA->>+B: hi\nNote over A: n\nend',
      'erDiagram\nA ||--o{ B : has\nA { int id PK }',
    ])
      expect((await exportGraph(place(text), format)).length).toBeGreaterThan(100);
  },
);

describe('a sequence', () => {
  const graph = place(SAMPLES.sequence);
  const messages = [...graph.connections.values()];
  const at = (id: string) => graph.getNode(id)!.transform.position;
  const heights = messages.map(({ source }) => source.anchor!.y);

  test('has its participants in order, and time runs down', () => {
    const xs = [...'USDM'].map((id) => at(id).x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
    expect(heights).toEqual(heights.toSorted((a, b) => b - a));
    expect(new Set(heights).size).toBe(8);
  });

  test('has messages that look level from the front, and are arcs from above', () => {
    const points = messages[6].getPathPoints();
    for (const point of points) expect(Math.abs(onPicture(point)[1] - heights[6])).toBeLessThan(0.15);
    expect(Math.max(...points.map(({ z }) => z))).toBeGreaterThan(1);
  });

  test('creates a participant at its message, and ends its lifeline at its last', () => {
    const { lifeline } = graph.getNode('M')!;
    expect(at('M').y).toBe(heights[5]);
    expect(lifeline?.isDestroyed).toBe(true);
    expect(at('M').y - lifeline!.length).toSatisfy((end: number) => end < heights[6] && end > heights[7]);
  });

  test('activates from one message to another', () => {
    const [{ from, to }] = graph.getNode('S')!.lifeline!.activations;
    expect(at('S').y - from).toBeCloseTo(heights[0], 0);
    expect(at('S').y - to).toBeCloseTo(heights[7], 0);
  });

  test('frames just the messages of each branch', () => {
    const held = graph.fragments.map(({ branches, bottom }) =>
      branches.map(({ kind, top }, index) => [
        kind,
        ...[...heights.keys()].filter(
          (i) => heights[i] < top && heights[i] > (branches[index + 1]?.top ?? bottom),
        ),
      ]),
    );
    expect(held).toEqual([
      [['loop', 1, 2, 3]],
      [
        ['alt', 2],
        ['else', 3],
      ],
      [['rect', 6]],
    ]);
    const [outer, inner] = graph.fragments;
    expect([
      outer.left < inner.left,
      inner.left < at('S').x,
      at('D').x < inner.right,
      inner.right < outer.right,
    ]).not.toContain(false);
  });

  test('shows its numbers, guards and notes, and no lifeline runs through a label', () => {
    const scene = buildScene(graph);
    expect(textsOf(scene).map(({ text }) => text)).toEqual(
      expect.arrayContaining(['8', 'alt', '[sold out]', 'Signed in']),
    );
    for (const { left, right } of scene.connections.map(({ texts }) => boxOf(texts[0])))
      expect([...'USDM'].filter((id) => at(id).x > left && at(id).x < right)).toEqual([]);
  });

  test('under another layout is a graph like any other, with its notes tethered', () => {
    const other = place(SAMPLES.sequence, 'grid');
    expect([other.fragments, other.getNode('S')!.lifeline]).toEqual([[], undefined]);
    expect(other.getNode('note1')!.tethers?.map(({ nodeId }) => nodeId)).toEqual(['S', 'D']);
  });

  test('of 5,000 messages and 500 notes is still a sequence', () => {
    const lines = Array.from(
      { length: 5000 },
      (_, i) => `P${i % 7}->>P${i % 5}: m${i}${i % 10 ? '' : '\nNote over P1: n'}`,
    );
    const long = place(`sequenceDiagram\n${lines.join('\n')}`);
    expect(long.getNode('P0')!.lifeline!.length).toBeGreaterThan(
      -long.getConnection('conn_4999')!.source.anchor!.y,
    );
  });
});

test('a superclass stands above its subclass, with the head at its end', () => {
  const { nodes, connections } = buildScene(place('classDiagram\nAnimal <|-- Duck'));
  expect(nodes[0].position.y).toBeGreaterThan(nodes[1].position.y);
  expect([connections[0].start.head, connections[0].end.head]).toEqual(['triangle', undefined]);
});

test('a table’s columns keep their rows level', () => {
  const [{ texts }] = buildScene(place('erDiagram\nA {\nint id\nstring name UK\n}')).nodes;
  expect(texts.slice(1).map(({ lines }) => lines)).toEqual([
    ['int', 'string'],
    ['id', 'name'],
    ['', 'UK'],
  ]);
});

test('a fork’s bar lies across the flow', () => {
  const sizeIn = (direction: string) =>
    place(`stateDiagram\ndirection ${direction}\nstate f <<fork>>\nA --> f`).getNode('f')!.transform.scale;
  expect([sizeIn('TB').x > sizeIn('TB').y, sizeIn('LR').x > sizeIn('LR').y]).toEqual([true, false]);
});

test('an architecture’s services stand where their sides say', () => {
  const graph = place(SAMPLES.architecture);
  const [api, fork, db, files] = ['api', 'fork', 'db', 'files'].map(
    (id) => graph.getNode(id)!.transform.position,
  );
  expect([api.x < fork.x, fork.x < db.x, files.z > fork.z]).toEqual([true, true, true]);
  expect([api.z, db.z, files.x]).toEqual([fork.z, fork.z, fork.x]);
});

test('its lines run straight through a group’s wall, and its heading gives way', () => {
  const graph = placeFlat(
    'architecture-beta\ngroup g[A long heading]\nservice a in g\nservice b\nservice c\nb:B --> T:a\na:R --> L:c',
  );
  expect([...graph.connections.values()].map(({ waypoints }) => waypoints)).toEqual([[], []]);
});
