import { describe, expect, it } from 'vitest';
import { ALGORITHMS, type Vec3 } from '../../layouts/types';
import { Path } from '../../src/geometry/path';
import { SOLIDS } from '../../src/geometry/solids';
import { average, dot, length, normalize, subtract, vec } from '../../src/geometry/vector';
import { AST3DGenerator } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { generateDiagram } from '../bench/generate-diagram';
import { box, chain, diagram, Drawing, link, range } from './support';

const headings = (path: Vec3[]) =>
  path.slice(1).map((point, index) => normalize(subtract(point, path[index])));
const sharpestTurn = (path: Vec3[]) =>
  Math.max(
    ...headings(path).map(
      (heading, index, all) =>
        (Math.acos(Math.min(1, dot(heading, all[index - 1] ?? heading))) * 180) / Math.PI,
    ),
  );

describe('a route', () => {
  it.each(ALGORITHMS)('leaves the named face of a plate that stands for a dodecahedron: %s', (algorithm) => {
    const generator = new AST3DGenerator({ layout: { algorithm }, visual: { nodes: 'blocks' } });
    const graph = generator.generate('A{Component: a}\nf[f] in A\nB((b))\nA@left --> B');
    const { min, center } = graph.getNode('A')!.boundingBox;
    const [start] = graph.getConnection('conn_0')!.getPathPoints();
    expect(length(subtract(start, { ...center, x: min.x }))).toBeLessThan(1e-3);
  });

  it('is two points where nothing is in the way', () => {
    const drawing = new Drawing(diagram([box({ pin: vec(0, 0, 0) }), box({ pin: vec(4, 0, 0) })], [[0, 1]]));
    expect(drawing.path(0)).toEqual([vec(0.5, 0, 0), vec(3.5, 0, 0)]);
  });

  it('is empty for a guide, which still orders its ends', () => {
    const drawing = new Drawing(diagram(3, [link(1, 0, { guide: true }), link(0, 2)]));
    expect([drawing.path(0).length, drawing.path(1).length]).toEqual([0, 2]);
    expect(drawing.at(1).y).toBeGreaterThan(drawing.at(0).y);
  });

  it('curves smoothly around a box in its way', () => {
    const drawing = new Drawing(
      diagram(
        range(3).map((index) => box({ pin: vec(3 * index, 0, 0) })),
        [[0, 2]],
      ),
    );
    expect(drawing.pierced()).toEqual([]);
    expect(sharpestTurn(drawing.path(0))).toBeLessThan(20);
  });

  it('finds its way around a wall that no curve clears', () => {
    const boxes = [
      box({ pin: vec(-3, 0, 0) }),
      box({ pin: vec(3, 0, 0) }),
      box({ pin: vec(0, 0, 0), size: vec(1, 40, 40) }),
    ];
    expect(new Drawing(diagram(boxes, [[0, 1]])).pierced()).toEqual([]);
  });

  it.each(Object.entries(SOLIDS))(
    'leaves any face of a %s along its normal, and goes around its own box',
    (_, shape) => {
      for (const face of range(shape.faces.length)) {
        const boxes = [box({ shape, size: vec(2, 1, 1) }), box({ shape })];
        const drawing = new Drawing(diagram(boxes, [link(0, 1, { sourceFace: face, targetFace: face })]));
        const path = drawing.path(0);
        [path, path.toReversed()].forEach((outwards, end) => {
          const { center, normal } = drawing.faces(end)[face];
          expect(length(subtract(outwards[0], center))).toBeCloseTo(0);
          expect(dot(headings(outwards)[0], normal)).toBeCloseTo(1);
          expect(drawing.runsThrough(0, end)).toBe(false);
        });
      }
    },
  );

  it.each([2, 5, 40])('keeps %i parallel links apart, whichever way they run', (count) => {
    const drawing = new Drawing(
      diagram(
        2,
        range(count).map((index) => (index % 2 ? [1, 0] : [0, 1])),
      ),
    );
    const middles = range(count)
      .map((index) => new Path(drawing.path(index)))
      .map((path) => path.at(path.length / 2));
    const gaps = middles.flatMap((middle, index) =>
      middles.slice(0, index).map((other) => length(subtract(middle, other))),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(count > 6 ? 0.03 : 0.2);
  });

  it('is a loop from a box to itself, and another one the second time', () => {
    const drawing = new Drawing(diagram(3, [[1, 1], [1, 1], ...chain(3)]));
    const [first, second] = [0, 1].map((index) =>
      Math.max(...drawing.path(index).map((point) => drawing.height(1, point))),
    );
    expect(first).toBeGreaterThan(0.5);
    expect(second).toBeGreaterThan(0.5);
    expect(length(subtract(average(drawing.path(0)), average(drawing.path(1))))).toBeGreaterThan(1);
    expect([drawing.runsThrough(0, 1), drawing.unanchored(), drawing.pierced()]).toEqual([false, [], []]);
  });

  it('reaches the wall of its container past all the other members', () => {
    const boxes = range(131).map((index) =>
      box({ shape: index ? SOLIDS.cube : SOLIDS.dodecahedron, parent: index ? 0 : -1 }),
    );
    const drawing = new Drawing(
      diagram(
        boxes,
        range(130).map((index) => (index % 2 ? [0, index + 1] : [index + 1, 0])),
      ),
    );
    expect([drawing.unanchored(), drawing.pierced()]).toEqual([[], []]);
  });

  it.each(ALGORITHMS)('pierces nothing in a big %s layout, with few points', (algorithm) => {
    const input = layoutInput(
      new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(generateDiagram(400)),
    );
    const drawing = new Drawing(input, { algorithm });
    expect(drawing.pierced()).toEqual([]);
    expect(drawing.layout.routes.points.length / 3 / input.links.length).toBeLessThan(7);
  });
});
