// Merfolk and Mermaid in one model, by way of imports.
import type { Diagram } from '../../grammar/ast';
import { NOWHERE, quote, type Diagnostics } from '../../grammar/diagnostic';
import { isSlip, nearest } from '../../grammar/nearest';
import type { ParsedNode } from './parsed';

export interface Declared {
  node: ParsedNode;
  unit: Diagram;
}

/** Mermaid declares each node that it mentions, also one that another file describes. */
export const isMention = ({ id, name, shape, rows, properties }: Omit<ParsedNode, 'container'>): boolean =>
  name === id && shape === 'box' && !rows && !properties;

/** That of the diagrams which declare the nodes. If those differ, the types are the author's, as in Merfolk. */
export function dialectOf(own: Diagram, units: readonly Diagram[]): Diagram['dialect'] {
  if (units.length === 1) return own.dialect;
  const declaring = units.filter(({ statements }) => statements.some(({ kind }) => kind === 'node'));
  if (declaring.length === 0) return own.dialect;
  return declaring.some(({ dialect }) => dialect === 'merfolk') ? 'merfolk' : 'mermaid';
}

/** The nodes, without Mermaid's mentions of those that stand in another file. A subgraph around a mention still counts. */
export function joinDialects(all: readonly Declared[], dialect: Diagram['dialect']): ParsedNode[] {
  if (all.every(({ unit }) => unit.dialect === 'merfolk')) return all.map(({ node }) => node);
  const isWeak = ({ node, unit }: Declared): boolean => unit.dialect === 'mermaid' && isMention(node);
  const known = new Map(all.filter((each) => !isWeak(each)).map(({ node }) => [node.id, node]));
  return all.flatMap((each) => {
    const { node, unit } = each;
    // Only in Merfolk may connections put a node in another.
    if (unit.dialect === 'mermaid' && dialect === 'merfolk') node.standsFree = true;
    const described = isWeak(each) ? known.get(node.id) : undefined;
    if (described) described.container ??= node.container;
    else known.set(node.id, node);
    return described ? [] : node;
  });
}

/** Mermaid would make a new node of an id that the model has renamed, or of a slip. */
export function checkMentions(all: readonly Declared[], own: Diagram, diagnostics: Diagnostics): void {
  if (own.dialect !== 'mermaid') return;
  const imported = new Set(all.filter(({ unit }) => unit !== own).map(({ node }) => node.id));
  for (const { node, unit } of all) {
    if (unit !== own || imported.has(node.id) || !isMention(node)) continue;
    const slip = nearest(node.id, imported).find((id) => isSlip(node.id, id));
    const message = `${quote(node.id)} is in no imported file, so it is a new node`;
    if (slip)
      diagnostics.report(
        'undeclared-node',
        node.syntax?.span ?? NOWHERE,
        message,
        `Did you mean ${quote(slip)}? If not, give it a label`,
      );
  }
}
