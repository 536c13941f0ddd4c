import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxAround } from '../../src/geometry/box';
import { add, vec } from '../../src/geometry/vector';
import { fitScene, MARGINS, outlinePoints } from '../../src/scene/fit';
import { pickNode } from '../../src/scene/pick';
import { projectionOf } from '../../src/scene/projection';
import type { View } from '../../src/scene/types';
import { generateDiagram } from '../bench/generate-diagram';
import { firstView, indexOf, sceneOf } from './support';

const DESK = { width: 1000, height: 620 };
const seeded = { seed: 1, numRuns: 30 };
const anyViewport = fc.record({
  width: fc.integer({ min: 340, max: 1600 }),
  height: fc.integer({ min: 480, max: 1000 }),
});

describe('the camera', () => {
  test('projects as a pinhole does', () => {
    const view = { position: vec(0, 0, 10), target: vec(0, 0, 0), fieldOfView: 90 };
    const { x, y, depth, scale } = projectionOf(view, { width: 400, height: 200 }).project(vec(2, 1, 5));
    expect([x, y, depth, scale].map(Math.round)).toEqual([240, 80, 5, 20]);
  });

  test('shows an upright drawing with level rows and true faces, and turns into an ordinary lens', () => {
    const scene = sceneOf('flowchart TB\nA --> B & C');
    const view = fitScene(scene, DESK);
    const square = (seen: View) => {
      const [origin, right, up] = [vec(0, 0, 0), vec(1, 0, 0), vec(0, 1, 0)].map(
        projectionOf(seen, DESK).project,
      );
      return [right.x - origin.x, right.y - origin.y, up.x - origin.x, origin.y - up.y].map(
        (side) => side / origin.scale,
      );
    };
    expect(square(view)).toEqual([1, 0, 0, 1].map((side) => expect.closeTo(side, 6)));
    const turned = { ...view, position: add(view.target, vec(40, 10, 5)) };
    expect(square(turned)).toEqual(square({ ...turned, upright: false }));
  });

  test('fits a diagram to any picture, touching two opposite margins', () => {
    const scene = sceneOf(generateDiagram(60));
    const fits = fc.property(anyViewport, (viewport) => {
      const seen = outlinePoints(scene).map(firstView(scene, viewport).project);
      const { min, max } = boxAround(seen.map(({ x, y }) => vec(x, y, 0)));
      const across = [min.x - MARGINS.left, viewport.width - MARGINS.right - max.x];
      const down = [min.y - MARGINS.top, viewport.height - MARGINS.bottom - max.y];
      expect(Math.min(...across, ...down)).toBeGreaterThan(-0.01);
      expect(Math.min(Math.max(...across), Math.max(...down))).toBeLessThan(0.01);
    });
    fc.assert(fits, seeded);
  });

  test('picks a solid through glass, the glass beside it, and nothing outside', () => {
    const scene = sceneOf('Box[Boundary: Box] {scale: 6}\na[[a]] in Box', { visual: { look: 'flat' } });
    const view = fitScene(scene, DESK);
    const { x, y, scale } = projectionOf(view, DESK).project(scene.nodes[indexOf(scene, 'a')].position);
    const picks = [0, 1.5, 6].map(
      (units) => scene.nodes[pickNode(scene, { x: x + units * scale, y }, view, DESK) ?? -1]?.id,
    );
    expect(picks).toEqual(['a', 'Box', undefined]);
  });
});
