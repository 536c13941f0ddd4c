import { BLOCK_SHAPES, type BlockShape, type GeometryType, type NodeType } from '../vocabulary';

export interface Solid {
  type: NodeType;
  geometry: GeometryType;
}

/** Mermaid's names for its shapes, by what stands for them in 3D. */
const FAMILIES: readonly [NodeType, GeometryType, string][] = [
  [
    'store',
    'cube',
    `cyl db database cylinder datastore data-store h-cyl das horizontal-cylinder lin-cyl disk lined-cylinder
     bow-rect stored-data bow-tie-rectangle win-pane internal-storage window-pane bucket folder directory`,
  ],
  [
    'library',
    'cube',
    'fr-rect subproc subprocess subroutine framed-rectangle st-rect procs processes stacked-rectangle',
  ],
  ['component', 'dodecahedron', 'diam diamond decision question choice hex hexagon prepare'],
  [
    'service',
    'sphere',
    `circle circ dbl-circ double-circle doublecircle stadium terminal pill ellipse fr-circ stop framed-circle
     cross-circ summary crossed-circle cloud bang`,
  ],
  [
    'datapath',
    'cube',
    `lean-r lean-right in-out lean-l lean-left out-in doc document docs documents st-doc stacked-document
     lin-doc lined-document tag-doc tagged-document flag paper-tape notch-rect card notched-rectangle
     sl-rect manual-input sloped-rectangle odd`,
  ],
  [
    'service',
    'tetrahedron',
    `trap-b priority trapezoid-bottom trapezoid trap-t manual trapezoid-top inv-trapezoid tri extract triangle
     flip-tri manual-file flipped-triangle hourglass collate bolt com-link lightning-bolt`,
  ],
  ['interface', 'cube', 'curv-trap curved-trapezoid display browser console'],
  ['constant', 'cube', 'text note brace comment brace-l brace-r braces'],
  ['person', 'sphere', 'person'],
  ['junction', 'cube', 'f-circ junction filled-circle sm-circ start small-circle fork join anchor'],
];

const SOLIDS = new Map<string, Solid>(
  FAMILIES.flatMap(([type, geometry, names]) => names.split(/\s+/).map((name) => [name, { type, geometry }])),
);

/** Every other shape is a box of some kind, and so is one that a later Mermaid adds. */
export const solidOf = (shape = 'rect'): Solid => SOLIDS.get(shape) ?? { type: 'function', geometry: 'cube' };

/** Mermaid's names for the shape that each block draws, besides the block's own name. */
const BLOCK_NAMES: Partial<Record<BlockShape, string>> = {
  rounded: 'event',
  stadium: 'terminal pill',
  circle: 'circ',
  'double-circle': 'dbl-circ doublecircle',
  diamond: 'diam decision question choice',
  hexagon: 'hex prepare',
  subroutine: 'fr-rect subproc subprocess framed-rectangle',
  'lined-box': 'lin-rect lin-proc lined-process lined-rectangle shaded-process',
  'divided-box': 'div-rect div-proc divided-process divided-rectangle browser console',
  'window-pane': 'win-pane internal-storage',
  'stacked-box': 'st-rect procs processes stacked-rectangle',
  'tagged-box': 'tag-rect tag-proc tagged-process tagged-rectangle',
  cylinder: 'cyl db database datastore data-store bucket',
  'lined-cylinder': 'lin-cyl disk',
  'horizontal-cylinder': 'h-cyl das',
  'stored-data': 'bow-rect bow-tie-rectangle',
  document: 'doc',
  'lined-document': 'lin-doc',
  'stacked-document': 'docs documents st-doc',
  'tagged-document': 'tag-doc',
  tape: 'flag paper-tape',
  'lean-right': 'lean-r in-out',
  'lean-left': 'lean-l out-in',
  trapezoid: 'trap-b priority trapezoid-bottom',
  'inverted-trapezoid': 'trap-t manual trapezoid-top inv-trapezoid',
  triangle: 'tri extract',
  'inverted-triangle': 'flip-tri manual-file flipped-triangle',
  card: 'notch-rect notched-rectangle',
  'loop-limit': 'notch-pent notched-pentagon',
  'manual-input': 'sl-rect sloped-rectangle',
  folder: 'directory',
  note: 'brace comment brace-l brace-r braces',
  delay: 'half-rounded-rectangle',
  display: 'curv-trap curved-trapezoid',
  start: 'sm-circ small-circle f-circ junction filled-circle anchor',
  stop: 'fr-circ framed-circle',
  summary: 'cross-circ crossed-circle',
  bar: 'fork join',
  hourglass: 'collate',
  bolt: 'com-link lightning-bolt',
};

const BLOCKS = new Map<string, BlockShape>([
  ...BLOCK_SHAPES.map((shape) => [shape, shape] as const),
  ...BLOCK_SHAPES.flatMap(
    (shape) => BLOCK_NAMES[shape]?.split(' ').map((name) => [name, shape] as const) ?? [],
  ),
]);

/** The block for one of Mermaid's shapes, or for a block's own name. Any other is a box. */
export const blockOf = (shape = 'rect'): BlockShape => BLOCKS.get(shape) ?? 'box';
