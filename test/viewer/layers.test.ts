import { expect, test, vi } from 'vitest';
import { buildScene } from '../../src/scene/build-scene';
import { DiagramObject } from '../../src/viewer/objects/diagram-object';
import { Layers } from '../../src/viewer/stage/layers';
import { compile } from './harness';

const small = buildScene(compile('A --> B'));

function shown(scene = small) {
  const layers = new Layers();
  layers.add(new DiagramObject(scene, false), 'glide');
  layers.at(0);
  layers.drawn(0);
  return layers;
}

test('past 600 nodes and lines, a change fades instead of gliding', () => {
  const glides = [598, 599].map((count) => {
    const layers = shown();
    const connections = Array.from({ length: count }, () => small.connections[0]);
    layers.add(new DiagramObject({ ...small, connections }, false), 'glide');
    return [layers.isChanging, layers.isGliding];
  });
  expect(glides).toEqual([
    [true, true],
    [true, false],
  ]);
});

test('fast changes blend at most three pictures into a whole one, and free the rest', () => {
  const layers = shown();
  const freed = Array.from({ length: 10 }, (_, at) => {
    const object = new DiagramObject(small, false);
    layers.add(object, 'glide');
    layers.at(100 * at);
    layers.drawn(100 * at);
    const blend = layers.at(100 * at + 90);
    expect(blend.length).toBeLessThanOrEqual(3);
    expect(blend.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
    return vi.spyOn(object, 'dispose');
  });
  layers.at(9000);
  layers.drawn(9000);
  expect(freed.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 1, 0]);
});
