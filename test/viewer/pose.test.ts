import type { InstancedMesh } from 'three';
import { describe, expect, test } from 'vitest';
import { boxAround, boxesMeet } from '../../src/geometry/box';
import { distance, lerp, type Vec3 } from '../../src/geometry/vector';
import { reopen } from '../../src/placement/reopen';
import { buildScene } from '../../src/scene/build-scene';
import { cornersOf } from '../../src/scene/projection';
import type { Scene } from '../../src/scene/types';
import { poseTowards } from '../../src/viewer/glide/pose';
import { DiagramObject } from '../../src/viewer/objects/diagram-object';
import { CLOSED } from '../support/closed';
import { compile } from './harness';

const nodeOf = ({ nodes }: Scene, id: string) => nodes.find((node) => node.id === id)!;
const boxOf = (scene: Scene, id: string) => boxAround(cornersOf(nodeOf(scene, id)));
const lineOf = ({ connections }: Scene, label: string) => connections.find((line) => line.label === label)!;
const expectNear = (a: Vec3, b: Vec3) => expect(distance(a, b)).toBeLessThan(1e-3);

describe.each(['isometric', 'floors', 'flat'] as const)('a scene on its way, %s', (look) => {
  const sceneOf = (text: string) => buildScene(compile(text, { visual: { look } }));
  const before = sceneOf('A --> B : "one"\nA --> B : "two"\nB --> C : "gone"');
  const after = sceneOf('A --> N : "new"\nN --> B\nA --> B : "two"\nA --> B : "one"');
  const [forth, back] = [poseTowards(before, [after]), poseTowards(after, [before])];

  test('what both scenes have is in one place in both, so that their blend shows it once', () => {
    const [old, fresh] = [forth(0.3), back(0.7)];
    expectNear(boxOf(old, 'B').center, lerp(boxOf(before, 'B').center, boxOf(after, 'B').center, 0.3));
    expectNear(boxOf(old, 'B').min, boxOf(fresh, 'B').min);
    expectNear(nodeOf(old, 'B').texts[0].origin, nodeOf(fresh, 'B').texts[0].origin);
    for (const label of ['one', 'two']) {
      const [own, other] = [lineOf(old, label), lineOf(fresh, label)];
      own.points.forEach((point, at) => expectNear(point, other.points[at]));
      expectNear(own.texts[0].origin, other.texts[0].origin);
    }
  });

  test('a new node grows where it is, and its line holds on to both ends', () => {
    const start = back(1);
    expectNear(boxOf(start, 'N').center, boxOf(after, 'N').center);
    expect(boxOf(start, 'N').size.x).toBeLessThan(boxOf(after, 'N').size.x / 2);
    const { points } = lineOf(start, 'new');
    expect(boxesMeet(boxAround([points[0]]), boxOf(before, 'A'), 0.1)).toBe(true);
    expect(boxesMeet(boxAround(points.slice(-1)), boxOf(start, 'N'), 0.1)).toBe(true);
  });

  test('members come out of their stack, and their lines out of the merged one', () => {
    const view = compile(CLOSED, { visual: { look } });
    const [closed, open] = [view, reopen(view, new Set(['orders', 'storage']))].map((own) => buildScene(own));
    const start = poseTowards(open, [closed])(1);
    expectNear(boxOf(start, 'orders').size, boxOf(closed, 'orders').size);
    for (const id of ['checkout', 'db', 'cache'])
      expect(boxesMeet(boxOf(start, id), boxOf(closed, 'orders'), 0.5)).toBe(true);
    for (const label of ['order', 'peek'])
      expectNear(lineOf(start, label).points.at(-1)!, lineOf(closed, 'order\npeek').points.at(-1)!);
  });

  test('moved meshes are those that the pose would be built from', () => {
    const view = compile(CLOSED, { visual: { look } });
    const scenes = [view, reopen(view, new Set(['orders']))].map((own) => buildScene(own));
    const placesIn = ({ children }: DiagramObject) =>
      (children as InstancedMesh[])
        .filter(({ name }) => name !== 'shadows')
        .toSorted((a, b) => a.name.localeCompare(b.name))
        .flatMap(({ instanceMatrix, geometry: { attributes } }) =>
          instanceMatrix
            ? [...instanceMatrix.array]
            : Array.from({ length: attributes.position.count }, (_, at) => attributes.position.getX(at)),
        );
    for (const [from, to] of [scenes, scenes.toReversed()]) {
      const [pose, object] = [poseTowards(from, [to]), new DiagramObject(from, false)];
      object.pose(pose, 0.4);
      const [moved, built] = [object, new DiagramObject(pose(0.4), false)].map(placesIn);
      expect(moved).toHaveLength(built.length);
      expect(moved.filter((value, at) => !(Math.abs(value - built[at]) < 1e-3))).toEqual([]);
    }
  });

  test('it ends as it is, and an empty scene is no trouble', () => {
    expect(back(0)).toBe(after);
    expect(JSON.stringify(poseTowards(after, [sceneOf('')])(0.5))).not.toContain('null');
  });
});
