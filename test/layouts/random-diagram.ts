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
      name: { width: 0.3 + 0.25 * below(25), height: 0.6 },
    }),
  );
  const face = () => (random() < 0.15 ? below(4) : -1);
  const links = range(below(2 * count)).map(() =>
    link(below(count), below(count), {
      sourceFace: face(),
      targetFace: face(),
      reversed: random() < 0.1,
      label: random() < 0.3 ? { width: 0.5 + 0.25 * below(12), height: 0.6 } : undefined,
    }),
  );
  return diagram(boxes, links);
}
