// Under a `diagramKind` header, Merfolk text can say all that a Mermaid diagram of that kind does.
// Without one these keys are plain metadata, as they have always been.
import type { Arrow, Diagram, Header, NodeDeclaration, PropertyValue, Statement } from '../../grammar/ast';
import { byPlace, Diagnostics, quote } from '../../grammar/diagnostic';
import { keepRuns, linesOf, type Label } from '../../grammar/labels/label';
import { rowField } from '../../grammar/runs';
import { BLOCK_SHAPES, DIAGRAM_KINDS, type DiagramKind } from '../../grammar/vocabulary';
import { DIRECTIONS } from '../../layouts/types';
import { isColor } from '../model/color';
import type { Node } from '../model/node';
import { hasGuard } from '../model/timeline';

/** Puts a property's value where it belongs, and says what it expects if the value does not fit. */
type Lift = (node: NodeDeclaration, value: PropertyValue, labels?: Label[]) => string | undefined;

const oneOf =
  (field: 'shape' | 'direction', allowed: readonly string[], expected: string): Lift =>
  (node, value) =>
    allowed.includes(value as string) ? void Object.assign(node, { [field]: value }) : expected;

const painting =
  (field: 'fill' | 'stroke' | 'text'): Lift =>
  (node, value) =>
    isColor(value) ? void (node.paint = { ...node.paint, [field]: value }) : 'a CSS colour';

const liftRows: Lift = (node, value, labels = [value].flat().map(String)) => {
  node.rows = labels.map((lines, box) =>
    linesOf(lines).map((row, at) => keepRuns(node, rowField(box, at), row)),
  );
  return undefined;
};

/** The properties that are drawn as text. */
export const LABEL_KEYS = ['stereotype', 'caption', 'sourceLabel', 'targetLabel'];

function readLabels(owner: NodeDeclaration | Arrow): void {
  owner.properties = owner.properties?.map((property) => {
    const { key, value, labels } = property;
    if (!labels || typeof value !== 'string' || !LABEL_KEYS.includes(key)) return property;
    return { ...property, value: keepRuns(owner, key, labels[0]) };
  });
}

function readGuard(header: Header): void {
  if (header.label !== undefined && hasGuard(header.key))
    header.value = keepRuns(header, 'value', header.label);
}

const LIFTS = new Map<string, Lift>([
  ['block', oneOf('shape', BLOCK_SHAPES, 'the name of a block, such as box or cylinder')],
  ['direction', oneOf('direction', DIRECTIONS, `one of ${DIRECTIONS.join(', ')}`)],
  ['rows', liftRows],
  ['fill', painting('fill')],
  ['stroke', painting('stroke')],
  ['textColor', painting('text')],
  ['dashed', (node, value) => void (node.paint = { ...node.paint, dashed: value === true })],
]);

export const DRAWN_KEYS = [...LIFTS.keys()];

/** The other way: how a node is drawn, as those properties. */
export function drawnProperties({ shape, direction, rows, visual }: Node): [string, PropertyValue][] {
  const { dashed, ...colors } = visual.paint ?? {};
  const [fill, stroke, textColor] = [colors.fill, colors.stroke, colors.text].map((color) =>
    isColor(color) ? color : undefined,
  );
  const block = shape === 'box' ? undefined : shape;
  const all = {
    block,
    direction,
    rows: rows?.map((lines) => lines.join('\n')),
    fill,
    stroke,
    textColor,
    dashed,
  };
  return Object.entries(all).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]));
}

export function declaredKind(statements: readonly Statement[]): DiagramKind | undefined {
  const header = statements.findLast((each) => each.kind === 'header' && each.key === 'diagramKind');
  return DIAGRAM_KINDS.find((kind) => header?.kind === 'header' && kind === header.value);
}

export function asItsKind(diagram: Diagram): Diagram {
  if (diagram.dialect === 'mermaid' || !declaredKind(diagram.statements)) return diagram;
  const diagnostics = new Diagnostics();
  for (const node of diagram.statements) {
    if (node.kind === 'chain') node.arrows.forEach(readLabels);
    if (node.kind === 'header') readGuard(node);
    if (node.kind !== 'node') continue;
    readLabels(node);
    node.shape = 'box';
    for (const { key, value, labels, span } of node.properties) {
      const expected = LIFTS.get(key)?.(node, value, labels);
      if (expected === undefined) continue;
      const message = `${quote(String(value))} cannot be the ${key}, and is ignored`;
      diagnostics.report('bad-property', span, message, `Use ${expected}`);
    }
    node.properties = node.properties.filter(({ key }) => !LIFTS.has(key));
  }
  return {
    ...diagram,
    dialect: 'mermaid',
    diagnostics: [...diagram.diagnostics, ...diagnostics.list()].sort(byPlace),
  };
}
