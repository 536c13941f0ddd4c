// Our force-directed layout, drawn whole, beside d3-force-3d and ngraph.forcelayout.
// @ts-expect-error The package has no types.
import { forceCenter, forceLink, forceManyBody, forceSimulation } from 'd3-force-3d';
import createLayout from 'ngraph.forcelayout';
import createGraph from 'ngraph.graph';
import { layOutByIndex } from '../../layouts';
import { buildTree } from '../../layouts/nesting/tree';
import { placeInPlane } from '../../layouts/place';
import type { LayoutInput } from '../../layouts/types';
import { AST3DGenerator } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { DEFAULTS, Drawing } from '../layouts/support';
import { row } from './row';
import { stressOf } from './stress';
import { medianTimes } from './timing';

/** d3's own default. */
const STEPS = 300;
const algorithm = 'force-directed';
const OPTIONS = { ...DEFAULTS, algorithm } as const;

const ends = ({ links }: LayoutInput) => links.filter(({ source, target }) => source !== target);

function d3Force(input: LayoutInput) {
  const nodes = input.boxes.map(() => ({}) as { x: number; y: number; z: number });
  forceSimulation(nodes, 3)
    .force('link', forceLink(ends(input).map(({ source, target }) => ({ source, target }))))
    .force('charge', forceManyBody())
    .force('center', forceCenter())
    .stop()
    .tick(STEPS);
  return nodes.flatMap(({ x, y, z }) => [x, y, z]);
}

function ngraphForce(input: LayoutInput) {
  const graph = createGraph();
  input.boxes.forEach((_, box) => graph.addNode(box));
  for (const { source, target } of ends(input)) graph.addLink(source, target);
  const layout = createLayout(graph, { dimensions: 3 });
  for (let step = 0; step < STEPS; step++) layout.step();
  return input.boxes.flatMap((_, box) => {
    const { x, y, z = 0 } = layout.getNodePosition(box);
    return [x, y, z];
  });
}

/** What a user gets from `detail: 'all'`, and what the layout was given for it. */
function drawnWhole(text: string, nesting: boolean) {
  const generator = new AST3DGenerator({
    layout: { algorithm, nesting },
    visual: { detail: 'all', look: 'flat' },
  });
  const graph = generator.generate(text);
  const input = layoutInput(graph, algorithm);
  const positions = [...graph.nodes.values()].flatMap(({ transform: { position } }) => [
    position.x,
    position.y,
    position.z,
  ]);
  const overlaps = new Drawing(input, OPTIONS).overlaps().length;
  const quality = `stress ${stressOf(input, positions).toFixed(3)}, ${overlaps} overlaps`;
  return { input, quality, generate: () => generator.generate(text) };
}

export async function againstForces(name: string, text: string) {
  // The peers know no containers, so connections put nothing into one.
  const [{ input, quality, generate }, nested] = [false, true].map((nesting) => drawnWhole(text, nesting));
  console.log(
    `\n${name}, force-directed and whole: ${input.boxes.length} nodes, ${input.links.length} connections`,
  );
  const points: number[][] = [];
  const [placed, drawn, compiled, contained, ...peers] = await medianTimes([
    () => placeInPlane(input, buildTree(input.boxes), OPTIONS),
    () => layOutByIndex(input, OPTIONS),
    generate,
    () => layOutByIndex(nested.input, OPTIONS),
    () => (points[0] = d3Force(input)),
    () => (points[1] = ngraphForce(input)),
  ]);
  row('ours: places, routes and labels', drawn, quality);
  row('  of that, placing without overlaps', placed);
  row('  all of generate(), from the text', compiled);
  row('  the same layout with containers', contained, nested.quality);
  ['d3-force-3d', 'ngraph.forcelayout'].forEach((label, at) => {
    const [all, placing] = [drawn, placed].map((ours) => (peers[at] / ours).toFixed(1));
    const stress = stressOf(input, points[at]).toFixed(3);
    row(`${label}: places points`, peers[at], `stress ${stress}, ${all} × ours, ${placing} × our placing`);
  });
}
