import { SOLIDS } from '../../src/geometry/solids';
import { vec } from '../../src/geometry/vector';
import { seededRandom } from '../bench/generate-diagram';
import { box, diagram, link, range } from './support';

/** Mixed shapes and sizes, nested at random, with loops, repeated links and named faces. */
export function randomDiagram(count: number, seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const nesting = random() * 0.7;
  const boxes = range(count).map((index) =>
    box({
      shape: Object.values(SOLIDS)[below(4)],
      size: random() < 0.15 ? vec(0.3 + 4 * random(), 0.3 + 2 * random(), 0.3 + 3 * random()) : vec(1, 1, 1),
      parent: index > 0 && random() < nesting ? below(Math.ceil(index / 3)) : -1,
      kind: below(3),
      nameLength: below(25),
    }),
  );
  const face = () => (random() < 0.15 ? below(4) : -1);
  const links = range(below(2 * count)).map(() =>
    link(below(count), below(count), {
      sourceFace: face(),
      targetFace: face(),
      reversed: random() < 0.1,
      labelLength: below(12),
    }),
  );
  return diagram(boxes, links);
}
