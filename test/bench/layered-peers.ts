// Our layered layout, whole and flat, beside dagre and ELK. All get the same boxes, links, labels and gaps, with nothing
// nested, and all place the boxes and the labels and route the lines.
import dagre from '@dagrejs/dagre';
import Elk, { type ElkExtendedEdge } from 'elkjs/lib/elk.bundled.js';
import { layOutByIndex } from '../../layouts';
import { MOST_LAYERED } from '../../layouts/place';
import { BLOCK_GAP, gapOf } from '../../layouts/spacing';
import type { Extent, LayoutInput } from '../../layouts/types';
import { AST3DGenerator } from '../../src/index';
import { layoutInput } from '../../src/placement/layout-input';
import { NATURAL_SCALE } from '../../src/scene/fit';
import { DEFAULTS } from '../layouts/support';
import { figuresOf, type Point } from './line-figures';
import { row } from './row';
import { medianTimes } from './timing';

/** Gives each link's line, in pixels. */
type Entrant = (input: LayoutInput) => Point[][] | Promise<Point[][]>;

const inPixels = ({ width, height }: Extent) => ({
  width: NATURAL_SCALE * width,
  height: NATURAL_SCALE * height,
});
const sizesOf = ({ boxes }: LayoutInput) =>
  boxes.map(({ size }) => inPixels({ width: size.x, height: size.y }));
const [ACROSS, ALONG] = [BLOCK_GAP.across, BLOCK_GAP.along].map(
  (share) => NATURAL_SCALE * share * gapOf(DEFAULTS),
);

const ours: Entrant = (input) => {
  const { offsets, points } = layOutByIndex(input, DEFAULTS).routes;
  return input.links.map((_, link) => {
    const line = [];
    for (let at = offsets[link]; at < offsets[link + 1]; at++)
      line.push({ x: NATURAL_SCALE * points[3 * at], y: NATURAL_SCALE * points[3 * at + 1] });
    return line;
  });
};

const withDagre: Entrant = (input) => {
  const graph = new dagre.graphlib.Graph({ multigraph: true }).setGraph({ nodesep: ACROSS, ranksep: ALONG });
  sizesOf(input).forEach((size, box) => graph.setNode(`${box}`, size));
  input.links.forEach(({ source, target, label }, link) =>
    graph.setEdge(`${source}`, `${target}`, label ? { ...inPixels(label), labelpos: 'c' } : {}, `${link}`),
  );
  dagre.layout(graph);
  return input.links.map(
    ({ source, target }, link) => graph.edge(`${source}`, `${target}`, `${link}`).points,
  );
};

const elk = new Elk();

const withElk: Entrant = async (input) => {
  const { edges } = await elk.layout({
    id: 'root',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.spacing.nodeNode': `${ACROSS}`,
      'elk.layered.spacing.nodeNodeBetweenLayers': `${ALONG}`,
    },
    children: sizesOf(input).map((size, box) => ({ id: `${box}`, ...size })),
    edges: input.links.map(({ source, target, label }, link): ElkExtendedEdge => ({
      id: `link${link}`,
      sources: [`${source}`],
      targets: [`${target}`],
      labels: label ? [{ text: 'label', ...inPixels(label) }] : [],
    })),
  });
  return edges.map(({ sections: [{ startPoint, bendPoints = [], endPoint }] = [] }) => [
    startPoint,
    ...bendPoints,
    endPoint,
  ]);
};

const ENTRANTS = Object.entries({ ours, dagre: withDagre, 'ELK layered': withElk });

/** As blocks, which hold their names, so that a box's size is all that any layout has to know of it. */
const compile = (text: string) =>
  new AST3DGenerator({
    layout: { algorithm: 'none', nesting: false },
    visual: { look: 'flat', nodes: 'blocks' },
  }).generate(text);

/** A smaller part says little, and the generated diagrams cover it. */
const LEAST_PART = 50;

/** Of the nodes that hold no others, or of those in one container of the top level. */
function inputOf(text: string, container?: string): LayoutInput {
  const graph = compile(text);
  const outermost = (id: string): string => {
    const { parent } = graph.nodes.get(id)!;
    return parent === undefined ? id : outermost(parent);
  };
  const unwanted = [...graph.nodes.values()].filter(
    ({ id, isContainer }) => isContainer || (container !== undefined && outermost(id) !== container),
  );
  for (const { id } of unwanted) graph.removeNode(id);
  const { boxes, links } = layoutInput(graph);
  return { boxes, links: links.filter(({ guide }) => !guide), alignments: [], look: 'flat' };
}

const fitsLayers = ({ boxes, links }: LayoutInput) => boxes.length + links.length <= MOST_LAYERED;

/** Past its limit our layout is no layered one, so a diagram of that size is compared by its parts. */
export async function againstLayers(name: string, text: string) {
  const whole = inputOf(text);
  if (fitsLayers(whole)) return compare(name, whole);
  console.log(
    `\n${name} is not compared whole: past ${MOST_LAYERED} nodes and connections, ours only sets ranks in rows`,
  );
  for (const { id, name: own, parent, isContainer } of compile(text).nodes.values()) {
    if (!isContainer || parent !== undefined) continue;
    const part = inputOf(text, id);
    if (part.boxes.length >= LEAST_PART && fitsLayers(part)) await compare(`${own} of ${name}`, part);
  }
}

async function compare(name: string, input: LayoutInput) {
  const { boxes, links } = input;
  console.log(`\n${name}, in layers: ${boxes.length} nodes, ${links.length} connections`);
  const lines: Point[][][] = [];
  const times = await medianTimes(
    ENTRANTS.map(
      ([, entrant], at) =>
        async () =>
          (lines[at] = await entrant(input)),
    ),
  );
  ENTRANTS.forEach(([label], at) =>
    row(label, times[at], `${(times[at] / times[0]).toFixed(1)} × ours, ${figuresOf(links, lines[at])}`),
  );
}
