import { describe, expect, it } from 'vitest';
import { FRAMES } from '../../layouts/layered/frame';
import { DIRECTIONS, type Direction } from '../../layouts/types';
import { dot, vec } from '../../src/geometry/vector';
import { box, chain, diagram, Drawing, range } from './support';

const BLOCK = { size: vec(9, 9, 1), block: { portSpan: 0.78, stretches: true } };

/** The steps at which a path goes back, to the start of another strip. */
function returnsOf({ at }: Drawing, path: number[], direction: Direction): number[] {
  const places = path.map((index) => dot(at(index), FRAMES[direction].along));
  return range(path.length).filter((step) => places[step] < places[step - 1]);
}

/** A chain of `outside` blocks that leads to a container, in which `inside` stand in two ranks. */
function intoContainer(outside: number, inside: number) {
  const members = range(inside).map((index) => outside + 1 + index);
  const boxes = [
    ...range(outside).map(() => box(BLOCK)),
    box(),
    ...members.map(() => box({ ...BLOCK, size: vec(9, 1, 1), parent: outside })),
  ];
  return { boxes, links: [...chain(outside + 1), ...members.slice(1).map((member) => [members[0], member])] };
}

describe.each(DIRECTIONS)('a fold in a drawing that runs %s', (direction) => {
  const turned = (own: ReturnType<typeof box>) =>
    /[LR]/.test(direction) ? own : { ...own, size: vec(own.size.y, own.size.x, 1) };

  it.each([2, 3])('leaves no start or end of %i nodes in a strip of its own', (outside) => {
    const { boxes, links } = intoContainer(outside, 9);
    const path = range(outside + 1);
    const start = new Drawing(diagram(boxes.map(turned), links), { direction });
    const end = new Drawing(
      diagram(
        boxes.map(turned),
        links.map((link) => link.toReversed()),
      ),
      { direction },
    );
    expect([returnsOf(start, path, direction), returnsOf(end, path.toReversed(), direction)]).toEqual([
      [],
      [],
    ]);
  });

  it('gives each strip of a chain about as many steps', () => {
    for (const count of [7, 10, 13, 22]) {
      const drawing = new Drawing(
        diagram(
          range(count).map(() => turned(box({ ...BLOCK, size: vec(9, 1, 1) }))),
          chain(count),
        ),
        { direction },
      );
      const cuts = [0, ...returnsOf(drawing, range(count), direction), count];
      const steps = cuts.slice(1).map((cut, index) => cut - cuts[index]);
      expect(steps.length).toBeGreaterThan(1);
      expect(Math.min(...steps)).toBeGreaterThanOrEqual(Math.max(3, Math.max(...steps) - 1));
    }
  });
});
