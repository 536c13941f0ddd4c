import { describe, expect, it } from 'vitest';
import { ALGORITHMS, LENS, type Vec3 } from '../../layouts/types';
import { cross, dot, normalize, subtract, vec } from '../../src/geometry/vector';
import { randomDiagram } from './random-diagram';
import { box, diagram, Drawing, star } from './support';

const HEIGHT = 690;
const WIDTH = HEIGHT * LENS.aspect;

/** In pixels from the middle of the first view. */
function onScreen({ layout: { camera } }: Drawing, point: Vec3) {
  const ahead = normalize(subtract(camera.target, camera.position));
  const right = normalize(cross(ahead, vec(0, 1, 0)));
  const offset = subtract(point, camera.position);
  const scale = HEIGHT / 2 / Math.tan((LENS.fieldOfView * Math.PI) / 360) / dot(offset, ahead);
  return { x: dot(offset, right) * scale, y: dot(offset, cross(right, ahead)) * scale, scale };
}

describe('the camera', () => {
  it.each(ALGORITHMS)('fills the view with a %s layout and its routes', (algorithm) => {
    for (const count of [20, 200]) {
      const drawing = new Drawing(randomDiagram(count, 3), { algorithm });
      const points = [
        ...drawing.all.flatMap(drawing.corners),
        ...drawing.input.links.flatMap((_, index) => drawing.path(index)),
      ];
      const reach = points
        .map((point) => onScreen(drawing, point))
        .map(({ x, y }) => 2 * Math.max(Math.abs(x) / WIDTH, Math.abs(y) / HEIGHT));
      expect(Math.max(...reach)).toBeLessThan(1);
      expect(Math.max(...reach)).toBeGreaterThan(0.75);
    }
  });

  it('looks from the front, a little to the right and from above', () => {
    const { position, target } = new Drawing(diagram(6, star(6))).layout.camera;
    const { x, y, z } = normalize(subtract(position, target));
    expect(Math.min(x, y)).toBeGreaterThan(0.15);
    expect(z).toBeGreaterThan(0.8);
  });

  it('moves when a pinned box would hide another', () => {
    const far = diagram([
      box({ pin: vec(0, 0, 0) }),
      box({ pin: vec(1.8, 1.4, 4.5), size: vec(1.5, 1.5, 1.5) }),
    ]);
    expect(new Drawing(far).hidden()).toEqual([]);
  });
});
