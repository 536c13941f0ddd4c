import { expect, it } from 'vitest';
import { OBJECT_NAMES } from '../../grammar/objects';
import { GROUND_VIEW } from '../../src/geometry/ground';
import { naturalSizeOf, shapeOf } from '../../src/geometry/objects';
import { add, vec } from '../../src/geometry/vector';
import { patchesOf } from '../../src/scene/object-view';

it.each(OBJECT_NAMES)('draws a %s the same, whichever near view was drawn before', (name) => {
  const figure = { kind: 'thing', name } as const;
  const shape = shapeOf(figure, naturalSizeOf(figure), { isScaled: false, isTwoTone: false });
  const near = { ...GROUND_VIEW, right: add(GROUND_VIEW.right, vec(1e-7, 0, 0)) };
  patchesOf(shape, near);
  expect(patchesOf(shape, GROUND_VIEW)).toEqual(patchesOf({ ...shape }, GROUND_VIEW));
});
