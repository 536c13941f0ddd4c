import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import type { Occurrence } from './occurrences';
import { touches, type Range } from './text';

export interface Target {
  diagram: DiagramText;
  occurrence: Occurrence;
}

/** The node or flow path that is named, or else declared, under the cursor. */
export function targetAt(document: Document, offset: number): Target | undefined {
  const diagram = document.diagramAt(offset);
  if (!diagram) return undefined;
  const at = diagram.toInner(offset);
  const occurrence =
    diagram.occurrences.findLast((each) => each.form === 'word' && touches(each, at)) ??
    diagram.occurrences.findLast((each) => touches(each, at)) ??
    diagram.occurrences.findLast(({ declaration }) => declaration && touches(declaration, at));
  return occurrence && { diagram, occurrence };
}

export const occurrencesOf = (
  diagram: DiagramText,
  { kind, name }: Pick<Occurrence, 'kind' | 'name'>,
): Occurrence[] => diagram.occurrences.filter((each) => each.kind === kind && each.name === name);

/** Of two declarations, a node's later one counts and a flow path's first. Without any, its first use. */
export function definitionOf(
  diagram: DiagramText,
  named: Pick<Occurrence, 'kind' | 'name'>,
): Range | undefined {
  const all = occurrencesOf(diagram, named);
  const found = all.filter(({ declaration }) => declaration).at(named.kind === 'node' ? -1 : 0) ?? all.at(0);
  return found && diagram.toDocument(found);
}

export function definition(document: Document, offset: number): Range | undefined {
  const target = targetAt(document, offset);
  return target && definitionOf(target.diagram, target.occurrence);
}

export function references(document: Document, offset: number): (Range & { isDeclaration: boolean })[] {
  const target = targetAt(document, offset);
  if (!target) return [];
  return occurrencesOf(target.diagram, target.occurrence).map((each) => ({
    ...target.diagram.toDocument(each),
    isDeclaration: each.declaration !== undefined,
  }));
}

/** What a preview shows for a cursor: its target, or else the first thing that its line names. */
export function pickedAt(document: Document, offset: number): Target | undefined {
  const diagram = document.diagramAt(offset);
  if (!diagram) return undefined;
  const line = document.lines.lineAt(offset) - diagram.block.lineStart;
  const onLine = { start: diagram.lines.start(line), end: diagram.lines.end(line) };
  const occurrence = diagram.occurrences.find(({ start }) => touches(onLine, start));
  return targetAt(document, offset) ?? (occurrence && { diagram, occurrence });
}
