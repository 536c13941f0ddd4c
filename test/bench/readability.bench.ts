// Usage: npm run bench -- readability [FILE]...
// How readable each layout is, on generated diagrams and on the files. docs/performance.md defines the figures.
import { isBig } from '../../layouts/modes';
import { ALGORITHMS, type Algorithm, type LayoutInput } from '../../layouts/types';
import type { Vec3 } from '../../src/geometry/vector';
import { AST3DGenerator } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { box, Drawing, link, range } from '../layouts/support';
import { diagramFiles, diagramsIn } from './diagrams-in';
import { generateDiagram } from './generate-diagram';

const LEAVES = 10;

const share = (part: number, whole: number) => Number((part / (whole || 1)).toFixed(3));
const volume = ({ x, y, z }: Vec3) => x * y * z;

function downward(drawing: Drawing) {
  const drops = drawing.input.links.flatMap(({ source, target, reversed, undirected }) => {
    const [from, to] = [source, target].map((end) => drawing.lineage(end).at(-1)!);
    return from === to || undirected ? [] : [(reversed ? -1 : 1) * (drawing.at(from).y - drawing.at(to).y)];
  });
  return share(drops.filter((drop) => drop > 0.001).length, drops.length);
}

/** The worst of several trials, each with one leaf added at another node. */
function drift(before: Drawing) {
  const { boxes, links, alignments } = before.input;
  const drifts = range(LEAVES).map((trial) => {
    const leaf = link(Math.floor((trial * boxes.length) / LEAVES), boxes.length);
    return new Drawing({ boxes: [...boxes, box()], links: [...links, leaf], alignments }).driftFrom(before);
  });
  return share(Math.max(...drifts), 3);
}

function figuresOf(input: LayoutInput, algorithm: Algorithm) {
  const drawing = new Drawing(input, { algorithm });
  const tops = drawing.tops();
  const [longest, second] = Object.values(drawing.extent()).sort((a, b) => b - a);
  const taken = tops.reduce((sum, index) => sum + volume(drawing.size(index)), 0);
  return {
    faults: drawing.overlaps().length + drawing.escapes().length + drawing.unanchored().length,
    pierced: share(drawing.pierced().length, input.links.length),
    hidden: share(drawing.hidden().length, tops.length),
    aspect: share(longest, second),
    fill: share(taken, volume(drawing.extent())),
    ...(algorithm === 'hierarchical' && { downward: downward(drawing), drift: drift(drawing) }),
  };
}

const generated = [40, 1000, 10_000].map((count) => [`${count} nodes`, generateDiagram(count)]);
const rows = [...generated, ...diagramFiles().flatMap(diagramsIn)].flatMap(([diagram, text]) => {
  const graph = new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(text);
  // The figures are those of an upright drawing, or of a city.
  if (!isBig(layoutInput(graph))) graph.visual.look = 'flat';
  const input = layoutInput(graph);
  return ALGORITHMS.map((layout) => ({ diagram, layout, ...figuresOf(input, layout) }));
});
console.table(rows);
