import { describe, expect, it } from 'vitest';
import { FRAMES } from '../../layouts/layered/frame';
import { DIRECTIONS } from '../../layouts/types';
import { dot, length, subtract, vec } from '../../src/geometry/vector';
import { AST3DGenerator } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { generateDiagram } from '../bench/generate-diagram';
import { box, chain, diagram, Drawing, link, range, star } from './support';

const levelsOf = (drawing: Drawing) =>
  new Set(drawing.all.map((index) => drawing.at(index).y.toFixed(6))).size;
const upward = (drawing: Drawing) =>
  drawing.input.links.filter(({ source, target }) => drawing.at(source).y - drawing.at(target).y < 0.001);
const tree = (count: number, fan: number) =>
  range(count - 1).map((index) => [Math.floor(index / fan), index + 1]);
const generated = (count: number) =>
  layoutInput(new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(generateDiagram(count)));

/** Pairs of links whose straight lines cross, as seen from the front. */
function crossings({ input, at }: Drawing) {
  const side = (a: number, b: number, c: number) =>
    Math.sign((at(b).x - at(a).x) * (at(c).y - at(a).y) - (at(b).y - at(a).y) * (at(c).x - at(a).x));
  const splits = (one: (typeof input.links)[0], other: typeof one) =>
    side(one.source, one.target, other.source) * side(one.source, one.target, other.target) < 0;
  return input.links.flatMap((one, index) =>
    input.links.slice(0, index).filter((other) => splits(one, other) && splits(other, one)),
  ).length;
}

describe('a small hierarchy', () => {
  it('draws a short chain as a straight column, nodeSpacing apart', () => {
    const { at } = new Drawing(diagram(3, chain(3)));
    for (const index of [0, 1])
      expect(length(subtract(subtract(at(index), at(index + 1)), vec(0, 3, 0)))).toBeCloseTo(0);
  });

  it('puts children in a row, in the order written, centred under their parent', () => {
    const { at } = new Drawing(diagram(4, star(4)));
    expect([at(2).y, at(3).y]).toEqual([at(1).y, at(1).y]);
    expect(at(1).x).toBeLessThan(at(2).x);
    expect(at(2).x).toBeLessThan(at(3).x);
    expect(at(0).x).toBeCloseTo(at(2).x);
  });

  it.each([
    ['TB', vec(0, -3, 0)],
    ['BT', vec(0, 3, 0)],
    ['LR', vec(3, 0, 0)],
    ['RL', vec(-3, 0, 0)],
  ] as const)('runs %s, inside containers too', (direction, step) => {
    const { at } = new Drawing(diagram([box(), box({ parent: 0 }), box({ parent: 0 })], [[1, 2]]), {
      direction,
    });
    const offset = subtract(at(2), at(1));
    expect(offset.x * step.x + offset.y * step.y).toBeCloseTo(3 * length(offset));
  });

  it('follows the head of a reversed link', () => {
    const { at } = new Drawing(diagram(2, [link(0, 1, { reversed: true })]));
    expect(at(1).y).toBeGreaterThan(at(0).y);
  });

  it('lets the links that were written last close the cycles', () => {
    const feedback = [link(5, 0), link(5, 1)];
    const flow = [
      [0, 2],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 5],
    ];
    expect(upward(new Drawing(diagram(7, [...flow, [3, 6], [4, 6], [6, 5], ...feedback])))).toEqual(feedback);
  });

  it('keeps a late source near what it feeds', () => {
    const { at } = new Drawing(diagram(6, [...chain(5), [5, 4]]));
    expect(at(5).y).toBe(at(3).y);
  });

  it('gives a link its span', () => {
    const { at } = new Drawing(diagram(5, [...chain(4), link(0, 4, { span: 3 })]));
    expect(at(4).y).toBe(at(3).y);
  });

  it('untangles what can be drawn without crossings', () => {
    const ladder = [
      [0, 7],
      [1, 4],
      [2, 6],
      [3, 5],
      [0, 5],
      [3, 4],
      [1, 6],
    ];
    expect(crossings(new Drawing(diagram(8, ladder)))).toBe(0);
    expect(crossings(new Drawing(diagram(15, tree(15, 2).reverse())))).toBe(0);
  });

  it('orders the members of containers towards their outside connections', () => {
    const boxes = [box(), box(), ...range(6).map((index) => box({ parent: index < 3 ? 0 : 1 }))];
    expect(
      crossings(
        new Drawing(
          diagram(boxes, [
            [2, 7],
            [3, 5],
            [4, 6],
          ]),
        ),
      ),
    ).toBe(0);
  });

  it.each([
    ['TB', 'x'],
    ['BT', 'x'],
    ['LR', 'y'],
    ['RL', 'y'],
  ] as const)('lines a box up with the member that it is linked to, running %s', (direction, across) => {
    // Box 0 holds a star of four, and box 5 hangs from the star's first point.
    const boxes = [box(), ...range(4).map(() => box({ parent: 0 })), box()];
    const { at } = new Drawing(
      diagram(boxes, [
        [1, 2],
        [1, 3],
        [1, 4],
        [2, 5],
      ]),
      { direction },
    );
    expect(Math.abs(at(2)[across] - at(0)[across])).toBeGreaterThan(2);
    expect(at(5)[across]).toBeCloseTo(at(2)[across]);
  });

  it.each([4, 400])('turns back a link without a direction before any arrow, among %i boxes', (count) => {
    const plain = range(3).map(() => link(count - 1, 0, { undirected: true }));
    expect(upward(new Drawing(diagram(count, [...plain, ...chain(count)])))).toEqual(plain);
  });

  it('sets linked boxes of one level side by side', () => {
    const input = diagram(6, [...star(6), [1, 5], [4, 2]]);
    const { at } = new Drawing({
      ...input,
      alignments: [{ mode: 'row', boxes: [1, 2, 3, 4, 5], isUnordered: true }],
    });
    const row = [1, 2, 3, 4, 5].sort((a, b) => at(a).x - at(b).x);
    expect(Math.abs(row.indexOf(1) - row.indexOf(5))).toBe(1);
    expect(Math.abs(row.indexOf(4) - row.indexOf(2))).toBe(1);
  });

  it('sets unconnected boxes beside the rest, in the order written', () => {
    const { at } = new Drawing(diagram(6, chain(3)));
    expect([3, 4, 5].map((index) => at(index).y)).toEqual([at(0).y, at(0).y, at(0).y]);
    expect([0, 3, 4, 5].toSorted((a, b) => at(a).x - at(b).x)).toEqual([0, 3, 4, 5]);
  });

  it.each(DIRECTIONS)('folds a long chain to the frame, each strip running %s', (direction) => {
    const drawing = new Drawing(diagram(48, chain(48)), { direction });
    const { at, all } = drawing;
    const { along, across } = FRAMES[direction];
    const steps = all.slice(1).map((index) => subtract(at(index), at(index - 1)));
    const returns = steps.filter((step) => dot(step, along) < 0);
    expect(returns.length).toBeGreaterThan(1);
    expect(returns.every((step) => dot(step, across) > 0)).toBe(true);
    expect(Math.max(drawing.extent().x, drawing.extent().y)).toBeLessThan(50);
  });

  it.each(DIRECTIONS)('wraps a wide row like bricks and keeps its order, running %s', (direction) => {
    const drawing = new Drawing(diagram(41, star(41)), { direction });
    const { along, across } = FRAMES[direction];
    const leaves = drawing.all.slice(1).map(drawing.at);
    expect(new Set(leaves.map((point) => dot(point, along).toFixed(3))).size).toBeGreaterThan(1);
    expect(leaves.toSorted((a, b) => dot(subtract(a, b), across))).toEqual(leaves);
    expect(drawing.pierced()).toEqual([]);
  });
});

describe('a hierarchy of any size', () => {
  it.each([
    ['a chain that winds over floors', diagram(3000, chain(3000))],
    ['a big tree', diagram(500, tree(500, 3))],
  ])('points every link down in %s', (_, input) => {
    const drawing = new Drawing(input);
    expect(upward(drawing)).toEqual([]);
    const [longest, second] = Object.values(drawing.extent()).sort((a, b) => b - a);
    expect(longest / second).toBeLessThan(2.5);
  });

  it.each([12, 60, 400])('has at most `layers` levels with %i boxes', (count) => {
    const input = diagram(count + 5, tree(count, 2));
    for (const layers of [1, 2, 3]) expect(levelsOf(new Drawing(input, { layers }))).toBe(layers);
  });

  it('spreads a big level in depth', () => {
    const { x, z } = new Drawing(diagram(300, star(300))).extent();
    expect(z).toBeGreaterThan(x / 4);
  });

  const driftsOf = (count: number, stems: number[]) => {
    const input = generated(count);
    const before = new Drawing(input);
    return stems.map((stem) =>
      new Drawing(diagram([...input.boxes, box()], [...input.links, link(stem, count)])).driftFrom(before),
    );
  };

  it('stays put when a leaf joins 600 boxes', () => {
    expect(Math.max(...driftsOf(600, [0, 36, 72]))).toBeLessThan(3);
  });

  // Among so few, one more can tip a group into another row.
  it('mostly stays put when a leaf joins 100 to 200 boxes', () => {
    const drifts = [100, 120, 140, 200].flatMap((count) => driftsOf(count, [0, 18, 36, 54, 72]));
    expect(drifts.filter((drift) => drift < 3).length).toBeGreaterThanOrEqual(15);
  });
});

it('closes up empty ranks that would take millions of dummies', () => {
  const far = range(39).flatMap((index) => [link(index, index + 1, { span: 100 }), link(0, index + 1)]);
  const drawing = new Drawing(diagram(40, far));
  expect([drawing.unanchored(), drawing.extent().y < 500]).toEqual([[], true]);
});
