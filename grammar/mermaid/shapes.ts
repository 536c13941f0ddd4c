import type { GeometryType, NodeType } from '../vocabulary';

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
