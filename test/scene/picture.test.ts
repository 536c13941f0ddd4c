import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALGORITHMS } from '../../layouts/types';
import { AXES, boxAround, boxAt, boxesMeet } from '../../src/geometry/box';
import { distance, vec } from '../../src/geometry/vector';
import { adaptationFor, adapted } from '../../src/scene/adapt';
import { fitScene, NAME_ROOM, outlinePoints } from '../../src/scene/fit';
import { spotsOnLine } from '../../src/scene/label-spots';
import { placeLabels } from '../../src/scene/labels';
import { pickNode } from '../../src/scene/pick';
import { projectionOf } from '../../src/scene/projection';
import { overlapArea, RectGrid } from '../../src/scene/rects';
import { generateDiagram } from '../bench/generate-diagram';
import { firstView, indexOf, sceneOf } from './support';

const measure = (text: string, size: number) => 0.56 * size * text.length;
const PHONE = { width: 360, height: 600 };
const DESK = { width: 1000, height: 620 };
const seeded = { seed: 1, numRuns: 30 };
const anyViewport = fc.record({
  width: fc.integer({ min: 340, max: 1600 }),
  height: fc.integer({ min: 480, max: 1000 }),
});
const anyScene = fc
  .tuple(fc.integer({ min: 1, max: 40 }), fc.nat(99), fc.constantFrom(...ALGORITHMS))
  .map(([count, seed, algorithm]) => sceneOf(generateDiagram(count, seed), { layout: { algorithm } }));

describe('the camera', () => {
  test('projects as a pinhole does', () => {
    const view = { position: vec(0, 0, 10), target: vec(0, 0, 0), fieldOfView: 90 };
    const { x, y, depth, scale } = projectionOf(view, { width: 400, height: 200 }).project(vec(2, 1, 5));
    expect([x, y, depth, scale].map(Math.round)).toEqual([240, 80, 5, 20]);
  });

  test('fits a diagram to any picture, touching two opposite margins', () => {
    const scene = sceneOf(generateDiagram(60));
    const fits = fc.property(anyViewport, (viewport) => {
      const seen = outlinePoints(scene).map(firstView(scene, viewport).project);
      const { min, max } = boxAround(seen.map(({ x, y }) => vec(x, y, 0)));
      const across = [min.x - NAME_ROOM.left, viewport.width - NAME_ROOM.right - max.x];
      const down = [min.y - NAME_ROOM.top, viewport.height - NAME_ROOM.bottom - max.y];
      expect(Math.min(...across, ...down)).toBeGreaterThan(-0.01);
      expect(Math.min(Math.max(...across), Math.max(...down))).toBeLessThan(0.01);
    });
    fc.assert(fits, seeded);
  });

  test('picks a solid through glass, the glass beside it, and nothing outside', () => {
    const scene = sceneOf('Box[Boundary: Box] {scale: 6}\na[[a]] in Box');
    const view = fitScene(scene, DESK);
    const { x, y, scale } = projectionOf(view, DESK).project(scene.nodes[indexOf(scene, 'a')].position);
    const picks = [0, 1.5, 6].map(
      (units) => scene.nodes[pickNode(scene, { x: x + units * scale, y }, view, DESK) ?? -1]?.id,
    );
    expect(picks).toEqual(['a', 'Box', undefined]);
  });
});

describe('labels', () => {
  test('the grid finds the same overlaps as a search of all rectangles', () => {
    const [place, side] = [fc.integer({ min: -100, max: 700 }), fc.integer({ min: 1, max: 500 })];
    const anyRect = fc.record({ x: place, y: place, width: side, height: side });
    const agrees = fc.property(fc.array(anyRect), anyRect, (rects, probe) => {
      const grid = new RectGrid(PHONE);
      rects.forEach((rect) => grid.add(rect));
      expect(grid.covered(probe)).toBe(rects.reduce((sum, rect) => sum + overlapArea(rect, probe), 0));
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  test('up to 40 nodes are all named, in the picture, clear of each other and of the controls', () => {
    const named = fc.property(anyScene, anyViewport, (scene, viewport) => {
      const keepClear = [{ x: 0, y: 0, width: viewport.width, height: 24 }];
      const labels = placeLabels(scene, firstView(scene, viewport), { measure, keepClear });
      expect(labels.filter(({ kind }) => kind !== 'connection')).toHaveLength(scene.nodes.length);
      labels.forEach((label, index) => {
        expect(overlapArea(label, { x: 0, y: 0, ...viewport })).toBeCloseTo(label.width * label.height);
        expect(
          [...keepClear, ...labels.slice(0, index)].filter((other) => overlapArea(label, other) > 0),
        ).toEqual([]);
      });
    });
    fc.assert(named, seeded);
  });

  test('a name goes under its node, and aside when a line leaves there', () => {
    const scene = sceneOf('a[[upper]]\nb[[lower]]\na --> b');
    const projection = firstView(scene, DESK);
    const [upper, lower] = placeLabels(scene, projection, { measure });
    const [a, b] = scene.nodes.map(({ position }) => projection.project(position));
    expect([upper.x > a.x, upper.y < a.y, lower.x < b.x, lower.y > b.y]).toEqual([true, true, true, true]);
  });

  test('in a big diagram the main nodes are named, and picked ones before those', () => {
    const scene = sceneOf(generateDiagram(1500));
    const ranked = [...scene.nodes.keys()].sort(
      (a, b) => scene.nodes[b].importance - scene.nodes[a].importance,
    );
    const named = (focus?) =>
      placeLabels(scene, firstView(scene, DESK), { measure, focus }).map(({ index }) => index);
    expect(named()).toEqual(expect.arrayContaining(ranked.slice(0, 3)));
    expect(named()).not.toContain(ranked.at(-1));
    expect(named({ nodes: ranked.slice(-1), connections: [] })[0]).toBe(ranked.at(-1));
  });
});

describe('adapting to the picture', () => {
  const wide = Array.from({ length: 8 }, (_, index) => `top[[top]] --> n${index}[[node ${index}]]`).join(
    '\n',
  );

  test('a wide diagram grows taller on a phone, unless a node is pinned', () => {
    expect(adaptationFor(sceneOf(wide), PHONE, NAME_ROOM)).toMatchObject({
      across: 1,
      up: expect.toSatisfy((up) => up > 1.2),
    });
    expect(adaptationFor(sceneOf(`${wide}\npin[[pin]] {position: "0,5,0"}`), PHONE, NAME_ROOM).up).toBe(1);
  });

  test('solids stay apart and inside their containers, and routes stay on their nodes', () => {
    const holds = fc.property(anyScene, anyViewport, (original, viewport) => {
      const { nodes, connections } = adapted(original, adaptationFor(original, viewport, NAME_ROOM));
      const boxes = nodes.map(({ position, size }) => boxAt(position, size));
      const solids = boxes.filter((_, index) => !nodes[index].enclosure);
      expect(
        solids.filter((box, index) => solids.slice(0, index).some((other) => boxesMeet(box, other))),
      ).toEqual([]);
      nodes.forEach(({ parent }, index) => {
        const [own, outer] = [boxes[index], boxes[parent] ?? boxes[index]];
        expect(
          AXES.every((axis) => own.min[axis] >= outer.min[axis] && own.max[axis] <= outer.max[axis]),
        ).toBe(true);
      });
      for (const { points, target } of connections)
        expect(distance(points.at(-1)!, nodes[target].position)).toBeLessThan(
          distance(boxes[target].min, boxes[target].max) / 2 + 0.4,
        );
    });
    fc.assert(holds, seeded);
  });
});

test("a connection's label stands beside a line that it would smother", () => {
  const cheapest = (length: number) =>
    spotsOnLine([vec(100, 0, 0), vec(100, length, 0)], { width: 60, height: 16 }).sort(
      (a, b) => a.cost - b.cost,
    )[0];
  expect(cheapest(80).x).toBe(70);
  expect(cheapest(30).x).toBeGreaterThan(100);
});
