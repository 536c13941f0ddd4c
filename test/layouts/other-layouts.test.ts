import { describe, expect, it } from 'vitest';
import { boxAround } from '../../src/geometry/box';
import { atDepth, FIELD_OF_VIEW, SIGHT } from '../../src/geometry/lens';
import { addScaled } from '../../src/geometry/vector';
import { stressOf } from '../bench/stress';
import { box, chain, diagram, Drawing, range } from './support';

/** The links of a lattice with these sides. */
function lattice(wide: number, high: number, deep = 1) {
  const steps = [1, wide, wide * high];
  return range(wide * high * deep).flatMap((node) =>
    [wide, high, deep].flatMap((side, axis) =>
      Math.floor(node / steps[axis]) % side < side - 1 ? [[node, node + steps[axis]]] : [],
    ),
  );
}

/** The same graph with its nodes renumbered, so that their order gives nothing away. */
const scrambled = (count: number, links: number[][]) =>
  diagram(
    count,
    links.map((ends) => ends.map((node) => (node * 7) % count)),
  );
const meanLength = ({ input, apart }: Drawing) =>
  input.links.reduce((sum, { source, target }) => sum + apart(source, target), 0) / input.links.length;
const distinct = (values: number[]) => new Set(values.map((value) => value.toFixed(6))).size;

describe('the force-directed layout', () => {
  const algorithm = 'force-directed';

  it('finds the shape of a lattice', () => {
    const drawing = new Drawing(scrambled(64, lattice(8, 8)), { algorithm });
    expect(stressOf(drawing.input, drawing.layout.positions)).toBeLessThan(0.08);
  });

  it('gives a small graph depth, and hides nothing with it', () => {
    const drawing = new Drawing(scrambled(27, lattice(3, 3, 3)), { algorithm });
    expect(drawing.extent().z).toBeGreaterThan(drawing.extent().y / 4);
    expect(drawing.hidden()).toEqual([]);
  });

  describe('of a crowd that is drawn whole', () => {
    // Twenty hubs in a tree, with leaves. Some pairs have more lines than fit side by side in a plane.
    const links = [
      ...range(19).map((hub) => [hub >> 2, hub + 1]),
      ...range(480).map((leaf) => [leaf % 20, 20 + leaf]),
      ...range(24).map((strand) => [strand % 3, 20 + (strand % 3)]),
    ];
    const drawing = new Drawing({ ...diagram(500, links), look: 'flat' }, { algorithm });

    it('keeps its distances, and its depth', () => {
      expect(stressOf(drawing.input, drawing.layout.positions)).toBeLessThan(0.1);
      expect(drawing.extent().z).toBeGreaterThan(drawing.extent().y / 4);
    });

    it('has no overlap, and no line through a node', () => {
      expect([...drawing.overlaps(), ...drawing.pierced(), ...drawing.unanchored()]).toEqual([]);
    });

    it('hides nothing from the eye of the first view', () => {
      const { center, size } = boxAround(drawing.all.map((index) => atDepth(drawing.at(index), 0)));
      const away = Math.max(size.x, size.y) / (2 * Math.tan((FIELD_OF_VIEW * Math.PI) / 360));
      const eye = addScaled(center, SIGHT, away);
      const isHidden = (one: number) =>
        drawing.all.some((other) => other !== one && drawing.crosses(other, eye, drawing.at(one)));
      expect(drawing.all.filter(isHidden)).toEqual([]);
    });
  });

  it('depends on the seed', () => {
    const [one, other] = [1, 2].map(
      (seed) => new Drawing(scrambled(30, lattice(6, 5)), { algorithm, seed }).layout.positions,
    );
    expect(one).not.toEqual(other);
  });
});

describe('the circular layout', () => {
  const algorithm = 'circular';

  it('puts a cycle on one ring that leans back, in its order', () => {
    const drawing = new Drawing(scrambled(12, [...chain(12), [11, 0]]), { algorithm });
    const [lowest, ...rest] = drawing.all.map(drawing.at).sort((a, b) => a.y - b.y);
    expect(rest.at(-1)!.z).toBeLessThan(lowest.z - 3);
    const diameter = Math.max(...drawing.all.flatMap((a) => drawing.all.map((b) => drawing.apart(a, b))));
    // The side of a regular dodecagon is 0.26 of its diameter.
    expect(meanLength(drawing) / diameter).toBeCloseTo(0.26, 1);
  });
});

describe('the grid layout', () => {
  const algorithm = 'grid';
  const slabs = (drawing: Drawing) =>
    (['x', 'y', 'z'] as const).map((axis) => distinct(drawing.all.map((index) => drawing.at(index)[axis])));

  it('is flat, with related boxes side by side', () => {
    const drawing = new Drawing(scrambled(20, lattice(5, 4)), { algorithm });
    expect(slabs(drawing)).toEqual([5, 4, 1]);
    expect(meanLength(drawing)).toBeLessThan(1.25 * 3);
  });

  it('gives each kind of unconnected box its own rows', () => {
    const { at } = new Drawing(diagram(range(12).map((index) => box({ kind: index % 3 }))), { algorithm });
    for (const index of range(9)) expect(at(index).y).toBe(at(index + 3).y);
  });
});
