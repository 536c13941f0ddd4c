// Usage: npm run bench -- stability [FILE]...
// How often a diagram that is drawn whole keeps the order of its rows when a leaf is added. A JSON file is a list of {name, source}.
import { readFileSync } from 'node:fs';
import { isBig } from '../../layouts/modes';
import type { Direction } from '../../layouts/types';
import { AST3DGenerator } from '../../src/index';
import { directionOf, layoutInput } from '../../src/placement/layout-input';
import { Drawing, link, range } from '../layouts/support';
import { randomChart } from '../scene/random-chart';
import { diagramFiles, diagramsIn, filesGiven } from './diagrams-in';

/** For each pair of nodes that stand side by side in one container, which of the two is first. */
function orders(drawing: Drawing, count: number, outermost: Direction) {
  const { boxes } = drawing.input;
  return range(count).flatMap((one) => {
    const direction =
      drawing
        .lineage(one)
        .slice(1)
        .map((box) => boxes[box].direction)
        .find(Boolean) ?? outermost;
    const [along, across] =
      direction === 'TB' || direction === 'BT' ? (['y', 'x'] as const) : (['x', 'y'] as const);
    return range(one).map((other) => {
      const [a, b] = [drawing.at(one), drawing.at(other)];
      const isBeside =
        2 * Math.abs(a[along] - b[along]) < drawing.size(one)[along] + drawing.size(other)[along];
      return isBeside && boxes[one].parent === boxes[other].parent ? Math.sign(a[across] - b[across]) : 0;
    });
  });
}

/** One trial for each node that holds none: a copy of it hangs from it, in the same container. */
function trialsOf(source: string) {
  const graph = new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(source);
  const [input, direction] = [layoutInput(graph), directionOf(graph)];
  if (isBig(input)) return [];
  const { boxes, links } = input;
  const before = orders(new Drawing(input, { direction }), boxes.length, direction);
  return range(boxes.length)
    .filter((stem) => boxes.every(({ parent }) => parent !== stem))
    .map((stem) => {
      const grown = {
        ...input,
        boxes: [...boxes, { ...boxes[stem], pin: undefined }],
        links: [...links, link(stem, boxes.length)],
      };
      return orders(new Drawing(grown, { direction }), boxes.length, direction).every(
        (order, pair) => order * before[pair] >= 0,
      );
    });
}

const sets: [string, { name: string; source: string }[]][] = [
  [
    'random flowcharts',
    range(30).map((seed) => ({ name: `${seed}`, source: randomChart(5 + (seed % 15), seed) })),
  ],
  ...diagramFiles().map((file): (typeof sets)[0] => [
    file,
    diagramsIn(file).map(([name, source]) => ({ name, source })),
  ]),
  ...filesGiven('.json').map((file): (typeof sets)[0] => [file, JSON.parse(readFileSync(file, 'utf8'))]),
];
for (const [set, diagrams] of sets) {
  const results = diagrams.map(({ name, source }) => ({ name, trials: trialsOf(source) }));
  const kept = (trials: boolean[]) => trials.filter(Boolean).length;
  const all = results.flatMap(({ trials }) => trials);
  const weak = results.filter(({ trials }) => kept(trials) < 0.9 * trials.length);
  console.log(
    `${set}: order kept in ${kept(all)} of ${all.length} trials; under 9 in 10 for ${weak.length} of ${results.length} diagrams`,
  );
  if (weak.length > 0)
    console.log(`  ${weak.map(({ name, trials }) => `${name} ${kept(trials)}/${trials.length}`).join(', ')}`);
}
