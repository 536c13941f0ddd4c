import { describe, expect, it } from 'vitest';
import { ALGORITHMS, type Alignment } from '../../layouts/types';
import { SOLIDS } from '../../src/geometry/solids';
import { vec } from '../../src/geometry/vector';
import { randomDiagram } from './random-diagram';
import { box, chain, diagram, Drawing, range, star } from './support';

const faults = (drawing: Drawing) => [...drawing.overlaps(), ...drawing.escapes(), ...drawing.unanchored()];

describe.each(ALGORITHMS)('in the %s layout', (algorithm) => {
  it.each([6, 150])('pins hold among %i boxes, the origin included', (count) => {
    const pins = [vec(0, 0, 0), vec(1.5, 0, 0), vec(-7, 12, 4)];
    const drawing = new Drawing(
      diagram(
        range(count).map((index) => box({ pin: pins[index] })),
        star(count),
      ),
      { algorithm },
    );
    expect(range(3).map(drawing.at)).toEqual(pins);
    expect(faults(drawing)).toEqual([]);
  });

  it.each(Object.entries(SOLIDS))('a %s moves and grows to hold pinned members', (_, shape) => {
    const pins = [vec(20, 5, 0), vec(28, -1, 3)];
    const boxes = [
      box(),
      box({ shape, parent: 0 }),
      ...range(4).map((index) => box({ parent: 1, pin: pins[index] })),
      box(),
      box(),
    ];
    const drawing = new Drawing(
      diagram(boxes, [
        [2, 4],
        [6, 3],
        [5, 7],
      ]),
      { algorithm },
    );
    expect([drawing.at(2), drawing.at(3)]).toEqual(pins);
    expect(faults(drawing)).toEqual([]);
  });

  it.each(Object.entries(SOLIDS))(
    'a pinned %s takes its members along, and reaches a pinned one',
    (_, shape) => {
      const boxes = [
        box({ shape, pin: vec(10, 10, 10) }),
        box({ parent: 0 }),
        box({ parent: 0, pin: vec(16, 10, 9) }),
        box(),
      ];
      const drawing = new Drawing(diagram(boxes, [[1, 3]]), { algorithm });
      expect([drawing.at(0), drawing.at(2)]).toEqual([boxes[0].pin, boxes[2].pin]);
      expect(faults(drawing)).toEqual([]);
    },
  );

  it('rows share y and columns share x, also across containers', () => {
    // With seed 11, 12 and 13 share a container, so 17 could be in line with both only inside it.
    for (const seed of range(11)) {
      const alignments: Alignment[] = [
        { mode: 'row', boxes: [12, 17, 23] },
        { mode: 'column', boxes: [13, 17, 20] },
      ];
      const drawing = new Drawing({ ...randomDiagram(seed % 4 ? 24 : 130, seed), alignments }, { algorithm });
      const { at } = drawing;
      expect([at(17).y, at(23).y, at(17).x, at(20).x]).toEqual([at(12).y, at(12).y, at(13).x, at(13).x]);
      expect(faults(drawing)).toEqual([]);
    }
  });

  it('a row follows its pinned member', () => {
    const input = diagram([box(), box(), box({ pin: vec(1, 8, 2) })], chain(3));
    const { at } = new Drawing({ ...input, alignments: [{ mode: 'row', boxes: [0, 1, 2] }] }, { algorithm });
    expect([at(0).y, at(1).y]).toEqual([8, 8]);
  });
});

describe('a container', () => {
  const holding = (shape: (typeof SOLIDS)['cube'], count: number, size = vec(1, 1, 1)) =>
    new Drawing(diagram([box({ shape, size }), ...range(count).map(() => box({ parent: 0 }))]));

  it('keeps a given size, and grows past it only where it must', () => {
    expect(holding(SOLIDS.cube, 2, vec(30, 20, 10)).size(0)).toEqual(vec(30, 20, 10));
    const { x, y } = holding(SOLIDS.cube, 2, vec(30, 1, 1)).size(0);
    expect(x).toBe(30);
    expect(y).toBeGreaterThan(2);
  });
});
