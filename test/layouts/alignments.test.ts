import { describe, expect, it } from 'vitest';
import { bondsOf } from '../../layouts/align/bonds';
import { buildTree } from '../../layouts/nesting/tree';
import { ALGORITHMS, DIRECTIONS } from '../../layouts/types';
import { onPicture } from '../../src/geometry/lens';
import { vec, type Vec3 } from '../../src/geometry/vector';
import { AST3DGenerator, type Graph, type PartialConfig } from '../../src/index';
import { seededRandom } from '../bench/generate-diagram';
import { randomDiagram } from './random-diagram';
import { Drawing, range } from './support';

const generate = (text: string, config: PartialConfig = {}) => new AST3DGenerator(config).generate(text);
const at = (graph: Graph, id: string) => graph.getNode(id)!.transform.position;

const FAN = 'S --> A & B & C\nA -->|yes| D\nB --> D\nC -->|later| E\nD -->|no| F\nD --> G\nE --> G';
const TEAMS = `subgraph one\na1 --> a2 & a3\nend\nsubgraph two\nb1 & b3 --> b2\nend
x --> a1\na2 -->|call| b1\na3 --> b3\nb2 --> y --> z`;

/** `down` is the coordinate that falls down the picture. */
function expectLine(graph: Graph, statement: string, down = ({ y }: Vec3) => y) {
  const [mode, ...ids] = statement.split(' ');
  const places = ids.map((id) => [at(graph, id).x, -down(at(graph, id))]);
  const [run, level] = (mode === 'row' ? [0, 1] : [1, 0]).map((axis) => places.map((place) => place[axis]));
  for (const value of level) expect(value, statement).toBeCloseTo(level[0], 9);
  run.slice(1).forEach((value, index) => expect(value - run[index], statement).toBeGreaterThan(1));
}

/** The connections with a slanted piece that is longer than those of a rounded corner. */
const slanted = (graph: Graph) =>
  [...graph.connections.values()].flatMap((connection) => {
    const points = connection.getPathPoints().map(onPicture);
    const isSlanted = ([x, y]: readonly number[], index: number) =>
      Math.min(Math.abs(x - points[index][0]), Math.abs(y - points[index][1])) > 0.15;
    return points.slice(1).some(isSlanted) ? connection.id : [];
  });

const CASES: [string, string[]][] = [
  [FAN, ['row C B A']],
  [FAN, ['column B C A']],
  [FAN, ['row G D S']],
  [FAN, ['row C A', 'row E D', 'column C E', 'column A D']],
  [TEAMS, ['row a3 a2', 'column b3 b1']],
  [TEAMS, ['row y b1 a3 x']],
  [TEAMS, ['column b1 a2']],
  [TEAMS, ['row a1 b2', 'row a3 b1']],
  [TEAMS, ['row two one']],
];
const flowchart = (direction: string, body: string, lines: string[]) =>
  `flowchart ${direction}\n${body}\n${lines.map((line) => `%% align ${line}`).join('\n')}`;

describe('an alignment keeps the order written', () => {
  it.each(DIRECTIONS)('in a hierarchy that runs %s, whose lines keep their right angles', (direction) => {
    for (const [body, lines] of CASES) {
      const graph = generate(flowchart(direction, body, lines));
      for (const line of lines) expectLine(graph, line);
      expect([graph.notes, slanted(graph)], lines.join()).toEqual([[], []]);
    }
  });

  it.each(ALGORITHMS)('in the %s layout, upright and on the ground', (algorithm) => {
    for (const [body, lines] of CASES) {
      const [flat, ground] = (['flat', 'isometric'] as const).map((look) =>
        generate(flowchart('LR', body, lines), { layout: { algorithm }, visual: { look } }),
      );
      for (const line of lines) {
        expectLine(flat, line);
        expectLine(ground, line, ({ z }) => -z);
      }
    }
  });

  it('in an architecture diagram', () => {
    const services = 'service a(server)[A]\nservice b(server)[B]\nservice c(server)[C]\nservice d(disk)[D]';
    const graph = generate(
      `architecture-beta\n${services}\na:B -- T:d\nb:B -- T:d\nc:B -- T:d\nalign row c a b`,
    );
    expectLine(graph, 'row c a b', ({ z }) => -z);
  });

  it('in a city', () => {
    const alignments = [
      { mode: 'row' as const, boxes: [199, 150, 170, 120] },
      { mode: 'column' as const, boxes: [180, 110, 160] },
    ];
    const drawing = new Drawing({ ...randomDiagram(200, 8), alignments });
    const [xs, zs] = (['x', 'z'] as const).map((axis, line) =>
      alignments[line].boxes.map((box) => drawing.at(box)[axis]),
    );
    expect(drawing.layout.mode).toBe('city');
    expect([xs, zs]).toEqual([xs, zs].map((values) => values.toSorted((a, b) => a - b)));
    expect(drawing.overlaps()).toEqual([]);
  });

  it.each(ALGORITHMS)('among boxes nested at random, in the %s layout', (algorithm) => {
    for (const seed of range(16)) {
      const random = seededRandom(seed + 100);
      const input = randomDiagram(16, seed);
      const alignments = (['row', 'column'] as const).map((mode) => ({
        mode,
        boxes: [...new Set(range(3).map(() => Math.floor(16 * random())))],
      }));
      const drawing = new Drawing({ ...input, alignments }, { algorithm, direction: DIRECTIONS[seed % 4] });
      for (const { mode, boxes } of bondsOf(input.boxes, buildTree(input.boxes), alignments).bonds) {
        const [first, second] = boxes.map(drawing.at);
        expect([Math.sign(second.x - first.x), Math.sign(first.y - second.y)]).toEqual(
          mode === 'row' ? [1, 0] : [0, 1],
        );
      }
      expect([drawing.overlaps(), drawing.escapes(), drawing.unanchored(), drawing.pierced()].flat()).toEqual(
        [],
      );
    }
  });

  it('but a rank in DOT has none', () => {
    const graph = generate('digraph { s -> a -> x; s -> b -> y; {rank=same; a; b} {rank=same; y; x} }');
    expect(at(graph, 'a').x < at(graph, 'b').x).toBe(at(graph, 'x').x < at(graph, 'y').x);
  });
});

describe('an alignment that cannot hold', () => {
  const NODES = 'A[a]\nB[b]\nC[c]\n';

  it.each([
    ['align row A B\nalign row B A', '"A" cannot stand to the right of "B" in one row', /earlier/],
    ['align row A B C\nalign column C A', '"A" cannot stand below "C" in one column', /earlier/],
    ['align row A B A', '"A" cannot stand to the right of "B" in one row', /once/],
    [
      'style A {position: [9, 0, 0]}; style B {position: [0, 0, 0]}\nalign row A B',
      '"B" cannot stand to the right of "A" in one row',
      /position/,
    ],
    [
      'style A {position: [0, 0, 0]}; style C {position: [9, 4, 0]}\nalign row A B C',
      '"C" cannot stand to the right of "B" in one row',
      /position/,
    ],
    [
      'Y[Boundary: y]; D[d] in Y; E[e] in Y\nalign row D A E',
      '"E" cannot stand to the right of "A" in one row',
      /container/,
    ],
  ])('gets a note, and no warning: %s', (text, message, hint) => {
    const { notes, diagnostics } = generate(NODES + text);
    expect(diagnostics).toEqual([]);
    expect(notes).toMatchObject([
      {
        code: 'bad-option',
        line: 5 - Number(!text.includes('\n')),
        message,
        hint: expect.stringMatching(hint) as string,
      },
    ]);
  });

  it('gives way to the earlier one, and to a pin', () => {
    expectLine(generate(`${NODES}align row C B A\nalign row A C`), 'row C B A');
    const pins = 'style A {position: [9, 2, 0]}; style C {position: [0, 2, 0]}';
    expectLine(generate(`${NODES}${pins}\nalign row C B A`), 'row C B A');
    expectLine(generate(`${NODES}${pins}\nalign row A C`), 'row C A');
  });
});

describe('behind %%', () => {
  it.each([
    'stateDiagram-v2\nS --> A\nS --> B',
    'classDiagram\nS <|-- A\nS <|-- B',
    'erDiagram\nS ||--o{ A : has\nS ||--o{ B : has',
  ])('align works in %s', (text) => expectLine(generate(`${text}\n%% align row B A`), 'row B A'));

  it.each([
    'align the boxes',
    'align',
    'align row headers with the text',
    'align A with B',
    'alignment: row A B',
  ])('"%s" stays a comment', (remark) => {
    const { diagnostics, notes, metadata } = generate(`flowchart TB\nA --> B\n%% ${remark}`);
    expect([diagnostics, notes, metadata.alignments]).toEqual([[], [], undefined]);
  });

  it('a slip in an id gets a note, and the line does nothing', () => {
    const { diagnostics, notes, metadata } = generate(
      'flowchart TB\nCart --> Pay & Ledger\n%% align row Pay Legder',
    );
    expect([diagnostics, metadata.alignments]).toEqual([[], undefined]);
    expect(notes).toMatchObject([{ code: 'near-miss', line: 3, column: 18, hint: 'Did you mean "Ledger"?' }]);
  });

  it('so does a line that cannot be read', () => {
    const { diagnostics, notes } = generate('flowchart TB\nA --> B\n%% align row A --> B');
    expect([diagnostics, notes]).toMatchObject([[], [{ code: 'near-miss', line: 3 }]]);
  });

  it('takes the ids that Mermaid allows', () => {
    expectLine(
      generate('flowchart TB\nS --> my-api & 1 & a.b\n%% align row a.b 1 my-api'),
      'row a.b 1 my-api',
    );
  });

  it('a sequence says that it has no effect', () => {
    const { notes } = generate('sequenceDiagram\nA->>B: hi\n%% align row B A');
    expect(notes).toMatchObject([{ line: 3, message: 'In a sequence diagram, "align" has no effect' }]);
  });
});

describe('in a hierarchy', () => {
  const pinned = (text: string, pins: Record<string, Vec3>) =>
    generate(
      [
        text,
        ...Object.entries(pins).map(([id, { x, y, z }]) => `%% style ${id} {position: [${x}, ${y}, ${z}]}`),
      ].join('\n'),
    );

  it.each(['a2', 'two', 'z'])('one pin, on %s, only moves the drawing', (id) => {
    const [text, pin] = [`flowchart LR\n${TEAMS}`, vec(7.1, -3, 5)];
    const [plain, moved] = [generate(text), pinned(text, { [id]: pin })];
    const pointsOf = (graph: Graph) =>
      [...graph.connections.values()]
        .flatMap((connection) => connection.getPathPoints())
        .flatMap((point) => (['x', 'y', 'z'] as const).map((k) => point[k] - at(graph, id)[k]));
    expect(at(moved, id)).toEqual(pin);
    expect(pointsOf(moved)).toEqual(pointsOf(plain).map((value) => expect.closeTo(value, 2) as number));
  });

  it.each(DIRECTIONS)('a few pins anywhere leave the lines their right angles, running %s', (direction) => {
    const random = seededRandom(5);
    for (const [body, ids] of [
      [FAN, 'S G'],
      [FAN, 'A E F'],
      [TEAMS, 'a2 b2'],
      [TEAMS, 'a1 a3 z'],
    ]) {
      const pins = Object.fromEntries(
        ids.split(' ').map((id, index) => [id, vec(9 * index, Math.round(20 * random()), 2)]),
      );
      const graph = pinned(`flowchart ${direction}\n${body}`, pins);
      for (const id in pins) expect(at(graph, id)).toEqual(pins[id]);
      expect(slanted(graph), ids).toEqual([]);
    }
  });

  it('containers that pins hold near each other keep their other members on their far sides', () => {
    const graph = pinned(`flowchart LR\n${TEAMS}`, { a1: vec(0, 0, 0), b2: vec(6, 0, 0) });
    const [one, two] = ['one', 'two'].map((id) => graph.getNode(id)!.transform);
    expect(one.position.x + one.scale.x / 2).toBeLessThan(two.position.x - two.scale.x / 2);
  });

  it('nodes that are all pinned are joined by straight lines', () => {
    expect(slanted(pinned('flowchart TB\nA --> B', { A: vec(0, 0, 0), B: vec(8, -6, 0) }))).toHaveLength(1);
  });
});
