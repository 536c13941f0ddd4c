import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isBig } from '../../layouts/modes';
import { communities } from '../../layouts/city/communities';
import { ALGORITHMS, DIRECTIONS } from '../../layouts/types';
import { SOLIDS } from '../../src/geometry/solids';
import { vec } from '../../src/geometry/vector';
import { seededRandom } from '../bench/generate-diagram';
import { randomDiagram } from './random-diagram';
import { box, chain, diagram, Drawing, range, star } from './support';

const faultsOf = (drawing: Drawing) => [
  drawing.overlaps(),
  drawing.escapes(),
  drawing.unanchored(),
  drawing.pierced(),
];
const NONE = [[], [], [], []];

/** Each link leads to a later box, so there is no cycle. */
function acyclic(count: number, links: number) {
  const random = seededRandom(5);
  const below = (limit: number) => Math.floor(random() * limit);
  return diagram(
    count,
    range(links)
      .map(() => 1 + below(count - 1))
      .map((to) => [below(to), to]),
  );
}

/** The boxes of each group, or of none. */
const groupsOf = ({ layout, all }: Drawing) =>
  layout.city!.groups.map((_, group) => all.filter((index) => layout.city!.groupOf[index] === group));

describe('a diagram is big', () => {
  it.each([
    ['a chain of 80', diagram(80, chain(80)), false],
    ['60 boxes and 110 links', acyclic(60, 110), false],
    ['40 boxes and 600 links', acyclic(40, 600), false],
    ['40 boxes and 2,000 links', acyclic(40, 2000), true],
    [
      'one pair linked 500 times',
      diagram(
        60,
        range(500).map(() => [0, 1]),
      ),
      false,
    ],
    ['97 boxes and 440 links', acyclic(97, 440), true],
    ['151 boxes', diagram(151), true],
    [
      'a process of 110 steps that often go back',
      diagram(110, [...chain(110), ...range(27).map((at) => [4 * at + 3, 4 * at])]),
      false,
    ],
    ['a process of 300 steps', diagram(300, chain(300)), false],
    ['a process of 301 steps', diagram(301, chain(301)), true],
    [
      '140 packages, of which a few need the rest',
      diagram(
        140,
        range(139).map((at) => [at % 8, at + 1]),
      ),
      true,
    ],
    ['200 tables and 500 links', { ...acyclic(200, 500), isDetailed: true }, false],
    ['301 tables', { ...acyclic(301, 500), isDetailed: true }, true],
  ])('or not: %s', (_, input, expected) => expect(isBig(input)).toBe(expected));
});

describe.each(ALGORITHMS)('a city in the %s layout', (algorithm) => {
  it('keeps boxes apart, inside their containers, and out of the way of routes', () => {
    const options = fc.record({
      seed: fc.nat(),
      direction: fc.constantFrom(...DIRECTIONS),
      nodeSpacing: fc.constantFrom(0.5, 3, 30),
      layers: fc.nat(3),
    });
    const property = fc.property(fc.integer({ min: 151, max: 220 }), options, (count, rest) => {
      expect(faultsOf(new Drawing(randomDiagram(count, rest.seed), { algorithm, ...rest }))).toEqual(NONE);
    });
    fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
  });

  it('keeps centres at least nodeSpacing apart', () => {
    const drawing = new Drawing(acyclic(160, 300), { algorithm, nodeSpacing: 7 });
    const distances = drawing.all.flatMap((a) => range(a).map((b) => drawing.apart(a, b)));
    expect(Math.min(...distances)).toBeGreaterThan(7 - 1e-6);
  });

  it('keeps pins and alignments, and has the rest make way', () => {
    const { boxes, links } = randomDiagram(200, 8);
    const leaves = range(200).filter((index) => !boxes.some(({ parent }) => parent === index));
    const tops = leaves.filter((index) => boxes[index].parent < 0);
    const nested = leaves.find((index) => boxes[index].parent >= 0)!;
    const pins = new Map([
      [tops[0], vec(0, 0, 0)],
      [tops[1], vec(0, 9, 0)],
      [nested, vec(900, -3, 20)],
    ]);
    const alignments = [
      { mode: 'row' as const, boxes: tops.slice(2, 6) },
      { mode: 'column' as const, boxes: tops.slice(6, 10) },
    ];
    const pinned = boxes.map((each, index) => ({ ...each, pin: pins.get(index) }));
    const drawing = new Drawing({ boxes: pinned, links, alignments }, { algorithm });
    for (const [index, pin] of pins) expect(drawing.at(index)).toEqual(pin);
    expect(new Set(alignments[0].boxes.map((index) => drawing.at(index).y)).size).toBe(1);
    expect(new Set(alignments[1].boxes.map((index) => drawing.at(index).x)).size).toBe(1);
    expect(faultsOf(drawing)).toEqual(NONE);
  });
});

describe('a city', () => {
  it('moves as a whole to a single pin', () => {
    const input = acyclic(200, 400);
    const boxes = input.boxes.with(7, box({ pin: vec(500, 60, -70) }));
    const pinned = new Drawing({ ...input, boxes });
    expect(pinned.at(7).x).toBeCloseTo(500);
    expect(pinned.driftFrom(new Drawing(input))).toBeCloseTo(0);
  });

  it.each([
    ['TB', 'z', 1],
    ['BT', 'z', -1],
    ['LR', 'x', 1],
    ['RL', 'x', -1],
  ] as const)('runs %s along %s', (direction, axis, sign) => {
    // Six layers of thirty, each box linked to all of the next layer's first five.
    const links = range(150).flatMap((from) =>
      range(5).map((to) => [from, 30 * Math.floor(from / 30 + 1) + to]),
    );
    const boxes = [
      ...range(180).map((index) => box({ parent: 180 + Math.floor(index / 30) })),
      ...range(6).map(() => box()),
    ];
    const { at } = new Drawing(diagram(boxes, links), { direction });
    const steps = range(4).map((layer) => sign * (at(182 + layer)[axis] - at(180 + layer)[axis]));
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(0);
    expect(sign * (at(185)[axis] - at(180)[axis])).toBeGreaterThan(20);
  });

  it('has every arrow of a hierarchy point down, whatever its groups', () => {
    const { at, input } = new Drawing(acyclic(300, 700));
    expect(input.links.filter(({ source, target }) => at(source).y <= at(target).y)).toEqual([]);
  });

  it('has as many heights as `layers` allows', () => {
    const { at, all } = new Drawing(acyclic(300, 700), { layers: 3 });
    expect(new Set(all.map((index) => at(index).y.toFixed(6))).size).toBe(3);
  });

  it('sets the members of a part on one circle in the circular layout', () => {
    const boxes = [
      ...range(200).map((index) => box({ parent: 200 + (index % 10) })),
      ...range(10).map(() => box()),
    ];
    const { at, size } = new Drawing(diagram(boxes), { algorithm: 'circular' });
    const ring = range(20).map((seat) => at(10 * seat));
    const [x, z] = (['x', 'z'] as const).map(
      (axis) => ring.reduce((sum, point) => sum + point[axis], 0) / 20,
    );
    const radii = ring.map((point) => Math.hypot(point.x - x, point.z - z));
    expect(Math.max(...radii) - Math.min(...radii)).toBeCloseTo(0);
    expect(radii[0]).toBeGreaterThan(size(200).z / 4);
  });

  it('sets linked parts nearer than others in the force-directed layout', () => {
    // Twenty containers in a chain, written in a scrambled order.
    const place = (link: number) => 200 + ((7 * link) % 20);
    const boxes = [
      ...range(200).map((index) => box({ parent: 200 + (index % 20) })),
      ...range(20).map(() => box()),
    ];
    const input = diagram(
      boxes,
      chain(20).map((ends) => ends.map(place)),
    );
    const [near, asWritten] = (['force-directed', 'grid'] as const).map((algorithm) => {
      const { apart } = new Drawing(input, { algorithm });
      return input.links.reduce((sum, { source, target }) => sum + apart(source, target), 0);
    });
    expect(near).toBeLessThan(0.7 * asWritten);
  });

  it.each(Object.entries(SOLIDS))('keeps a %s around 600 members in proportion', (name, shape) => {
    const drawing = new Drawing(diagram([box({ shape }), ...range(600).map(() => box({ parent: 0 }))]));
    // The members need 74 by 74. The widest rectangle in a triangle is half as wide.
    expect(drawing.size(0).x).toBeLessThan(name === 'tetrahedron' ? 330 : 200);
    expect(drawing.escapes()).toEqual([]);
  });

  it.each(Object.entries(SOLIDS))('stays small when a %s is nested 64 deep', (_, shape) => {
    const boxes = [
      ...range(65).map((index) => box({ shape, parent: index - 1 })),
      ...range(100).map(() => box()),
    ];
    const drawing = new Drawing(diagram(boxes, [[64, 100]]));
    expect(faultsOf(drawing)).toEqual(NONE);
    expect(drawing.size(0).x).toBeLessThan(50_000);
  });
});

describe('groups', () => {
  it('are the communities of a graph', () => {
    // Four cliques of five, in a ring.
    const pairs = range(20).flatMap((a) => [
      ...range(a % 5).flatMap((b) => [a, a - 1 - b]),
      ...(a % 5 ? [] : [a, (a + 6) % 20]),
    ]);
    const labels = communities(range(20), pairs, range(pairs.length / 2).fill(1), range(20).fill(1), 20);
    expect(range(20).map((node) => labels.indexOf(labels[node]))).toEqual(
      range(20).map((node) => node - (node % 5)),
    );
  });

  it('follow the links, and leave out what all lead to', () => {
    const links = range(200).flatMap((from) => [
      [from, 200],
      ...[20, 40, 60].map((step) => [from, (from + step) % 200]),
    ]);
    const groups = groupsOf(new Drawing(diagram(201, links)));
    expect(groups.map((group) => new Set(group.map((index) => index % 20)).size)).toEqual(range(20).fill(1));
    expect(groups.flat()).not.toContain(200);
  });

  it('follow the names where nothing is linked', () => {
    const boxes = range(200).map((index) =>
      box({ text: `@scope-${'abcdefghijklmnopqrst'[index % 20].repeat(5)}/${index}` }),
    );
    const groups = groupsOf(new Drawing(diagram(boxes)));
    expect(groups.map((group) => new Set(group.map((index) => index % 20)).size)).toEqual(range(20).fill(1));
  });

  it.each([
    ['a hub', star(5000)],
    ['a chain', chain(5000)],
    ['no links', []],
  ])('leave no part with more than 40 members in %s', (_, links) => {
    const { groups, groupOf } = new Drawing(diagram(5000, links)).layout.city!;
    const counts = new Map<number, number>();
    for (const part of [...groupOf, ...groups.map(({ parent }) => parent)])
      counts.set(part, (counts.get(part) ?? 0) + 1);
    expect(Math.max(...counts.values())).toBeLessThanOrEqual(40);
  });
});
