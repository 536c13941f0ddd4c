import { afterEach, describe, expect, it, vi } from 'vitest';
import { vec } from '../../src/geometry/vector';
import { ConnectionType, Helpers, Node, PositionCalculator, Validator } from '../../src/index';
import { compile } from '../support/compile';

function nodesAt(...xs: number[]) {
  return xs.map((x) => {
    const node = new Node(`n${x}`, 'function', 'n');
    node.setPosition(vec(x, 0, 0));
    return node;
  });
}
const places = (nodes: Node[]) =>
  nodes.map((node) => Object.values(node.transform.position).map((part) => Math.round(part) + 0));

describe('Helpers', () => {
  afterEach(() => void vi.useRealTimers());

  it('does arithmetic', () => {
    expect([
      Helpers.degToRad(180),
      Helpers.radToDeg(Math.PI / 2),
      Helpers.clamp(9, 0, 5),
      Helpers.lerp(2, 6, 0.25),
    ]).toEqual([Math.PI, 90, 5, 3]);
    expect(Helpers.crossProduct(vec(1, 0, 0), vec(0, 1, 0))).toEqual(vec(0, 0, 1));
    expect(Helpers.normalizeVector(Helpers.subtractVectors(vec(3, 5, 0), vec(0, 1, 0)))).toEqual(
      vec(0.6, 0.8, 0),
    );
  });

  it('clones and merges without sharing', () => {
    const original = { a: { b: [1], when: new Date(5) }, map: new Map([['k', { n: 1 }]]), call: Math.max };
    const clone = Helpers.deepClone(original);
    expect(clone).toEqual(original);
    expect(clone.map.get('k')).not.toBe(original.map.get('k'));
    expect(Helpers.deepMerge<object>({ a: { b: 1, c: [2] } }, { a: { c: [3] } })).toEqual({
      a: { b: 1, c: [3] },
    });
  });

  it('names and formats', () => {
    expect([Helpers.getNodeTypeDisplayName('datapath'), Helpers.getGeometryTypeDisplayName('cube')]).toEqual([
      'Data Path',
      'Cube',
    ]);
    expect([0, 1536, 2 ** 30].map((bytes) => Helpers.formatFileSize(bytes))).toEqual([
      '0.0 B',
      '1.5 KB',
      '1.0 GB',
    ]);
    expect(Helpers.formatNumber(1234567)).toMatch(/^1\D234\D567$/);
    expect(
      ['DataFlow', 'data_flow', 'x'].map((word) => Helpers.stringToEnum(ConnectionType, word, 'association')),
    ).toEqual(['dataflow', 'dataflow', 'association']);
    expect(Helpers.generateId('n')).toMatch(/^n_/);
    expect(Helpers.generateId()).not.toBe(Helpers.generateId());
  });

  it('debounces to the last call and throttles to the first', () => {
    vi.useFakeTimers();
    const heard: string[] = [];
    const hear = (word: string) => heard.push(word);
    const [late, early] = [Helpers.debounce(hear, 10), Helpers.throttle(hear, 10)];
    for (const word of ['a', 'b']) for (const call of [late, early]) call(word);
    vi.advanceTimersByTime(10);
    early('c');
    expect(heard).toEqual(['a', 'b', 'c']);
  });
});

describe('Validator', () => {
  it('knows the language’s words', () => {
    expect([
      Validator.isValidNodeType('hook'),
      Validator.isValidNodeId('@a/b'),
      Validator.isValidColor('teal'),
      Validator.isValidIdentifier('_a1'),
    ]).not.toContain(false);
    expect([
      Validator.isValidGeometryType('plane'),
      Validator.isValidNodeId('a b'),
      Validator.isValidNodeId(''),
      Validator.isValidIdentifier('1a'),
    ]).not.toContain(true);
    expect([
      Validator.isValidOpacity(1.1),
      Validator.isValidScale(1, 0, 1),
      Validator.isValidConnectionType('x'),
    ]).not.toContain(true);
  });

  it('finds cycles and orphans', () => {
    expect(Validator.hasValidStructure(compile('A --> B --> C --> B; D[d]').nodes)).toEqual({
      valid: false,
      cycles: [['B', 'C', 'B']],
      orphans: ['D'],
    });
  });

  it.each([
    ['A[a]', 'node'],
    ['A[a] --> B', 'connection'],
    ['owner: me', 'metadata'],
    ['  %% so', 'comment'],
    ['A -> B', 'unknown'],
  ])('takes %j for %s', (line, type) => {
    expect(Validator.validateMermaidLine(line)).toMatchObject({ type, valid: type !== 'unknown' });
  });
});

describe('PositionCalculator', () => {
  it('measures nodes', () => {
    const [a, b, c] = nodesAt(0, 1.15, 4.85);
    expect([PositionCalculator.doNodesOverlap(a, b), PositionCalculator.doNodesOverlap(a, b, 0)]).toEqual([
      true,
      false,
    ]);
    expect(PositionCalculator.findClosestFaceConnection(a, c)).toEqual({
      sourceFace: 'right',
      targetFace: 'left',
      distance: expect.closeTo(3.85),
    });
    expect(PositionCalculator.calculateCenterPoint([a, b, c]).x).toBeCloseTo(2);
    expect(PositionCalculator.calculateGroupBounds([a, c]).size.x).toBeCloseTo(5.85);
    expect(PositionCalculator.calculateOptimalSpacing([a])).toBe(3);
    expect(PositionCalculator.angleBetweenVectors(vec(2, 0, 0), vec(0, 3, 0))).toBeCloseTo(Math.PI / 2);
  });

  it('distributes nodes', () => {
    const nodes = nodesAt(0, 1, 2, 3);
    PositionCalculator.distributeInCircle(nodes, 2, vec(0, 1, 0));
    expect(places(nodes).join(' ')).toBe('2,1,0 0,1,2 -2,1,0 0,1,-2');
    PositionCalculator.distributeInGrid(nodes, 2);
    expect(places(nodes).join(' ')).toBe('-1,0,-1 1,0,-1 -1,0,1 1,0,1');
    const graph = compile('A --> B & C; C --> D --> C');
    PositionCalculator.distributeInLayers(graph, 5, 2);
    expect(places([...graph.nodes.values()]).join(' ')).toBe('0,0,0 -1,5,0 1,5,0 0,10,0');
  });

  it('finds a way past obstacles', () => {
    const walls = [2, 5, 8].map((x) => ({ min: vec(x, -x, -3), max: vec(x + 1, 9 - x, 3) }));
    const path = PositionCalculator.calculatePath(vec(0, 0, 0), vec(10, 0, 0), walls);
    expect([path[0], path.at(-1)]).toEqual([vec(0, 0, 0), vec(10, 0, 0)]);
    const samples = path
      .slice(1)
      .flatMap((to, i) =>
        Array.from({ length: 200 }, (_, step) => Helpers.lerpPosition(path[i], to, step / 200)),
      );
    const isInside = (p: (typeof path)[0]) =>
      walls.some(({ min, max }) => (['x', 'y', 'z'] as const).every((k) => p[k] > min[k] && p[k] < max[k]));
    expect(samples.filter(isInside)).toEqual([]);
  });
});
