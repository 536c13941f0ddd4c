// A line may not seem to end on a part that is not its end.
import { expect, test } from 'vitest';
import { crosses, CUBOID } from '../../src/geometry/placed-solid';
import { addScaled } from '../../src/geometry/vector';
import { detailOf, firstOpen, opened, overviewOf } from '../../src/scene/overview';
import { generateDiagram } from '../bench/generate-diagram';
import { sceneOf } from './support';

test('with any part open and picked, no other part is seen at the end of a line', () => {
  const overview = overviewOf(sceneOf(generateDiagram(400)));
  const [first, { toEye }] = [firstOpen(overview), overview.facing];
  const parts = detailOf(overview, { open: first }).shown.filter((part) => overview.members[part].length > 0);
  let toOpenParts = 0;
  for (const picked of parts.filter((_, at) => at % 3 === 0)) {
    const { scene, shown, lines } = detailOf(overview, { open: opened(overview, first, picked), picked });
    const covering = lines
      .filter(({ isPruned }) => !isPruned)
      .flatMap(({ index, source, target }) => {
        const { points } = scene.connections[index];
        toOpenParts += Number(source === picked || target === picked);
        return [points[0], points.at(-1)!].flatMap((end, at) =>
          shown.filter((part) => {
            const { position: center, size, part: state } = scene.nodes[part];
            const isOther = part !== [source, target][at] && !state?.open;
            return isOther && crosses({ shape: CUBOID, center, size }, end, addScaled(end, toEye, 1e4));
          }),
        );
      });
    expect(covering.map((part) => scene.nodes[part].name)).toEqual([]);
  }
  expect(toOpenParts).toBeGreaterThan(10);
});
