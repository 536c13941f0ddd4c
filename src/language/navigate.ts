import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import type { Place } from './files';
import { describes, type Named, type Occurrence } from './occurrences';
import type { Passage } from './passage';
import { touches } from './text';

export interface Target {
  diagram: DiagramText;
  occurrence: Occurrence;
}

export interface Use {
  passage: Passage;
  occurrence: Occurrence;
}

const usesIn = (passages: readonly Passage[], named: Named): Use[] =>
  passages.flatMap((passage) => passage.mentionsOf(named).map((occurrence) => ({ passage, occurrence })));

/** In every diagram where the name means the same, this one first. */
export const usesOf = (diagram: DiagramText, named: Named): Use[] =>
  usesIn(diagram.document.project.sharing(diagram, named), named);

/** The node or flow path that is named, or else declared, under the cursor. */
export function targetAt(document: Document, offset: number): Target | undefined {
  const diagram = document.diagramAt(offset);
  if (!diagram) return undefined;
  const at = diagram.toInner(offset);
  // A file of rules or styles leaves it to its importers to have the nodes.
  const isMadeElsewhere = (each: Occurrence): boolean =>
    touches(each, at) && usesOf(diagram, each).some(({ occurrence }) => !occurrence.isLoose);
  const occurrence =
    diagram.occurrences.findLast((each) => each.form === 'word' && touches(each, at)) ??
    diagram.occurrences.findLast((each) => touches(each, at)) ??
    diagram.mentions.names.findLast(isMadeElsewhere) ??
    diagram.occurrences.findLast(
      ({ declaration, steps }) => declaration && !steps && touches(declaration, at),
    );
  return occurrence && { diagram, occurrence };
}

export const occurrencesOf = (diagram: DiagramText, { kind, name }: Named): Occurrence[] =>
  diagram.occurrences.filter((each) => each.kind === kind && each.name === name);

/** Of two declarations, a node's later one counts and a flow path's first. Without any, its first use. */
export function declarationOf(diagram: DiagramText, named: Named): Use | undefined {
  const pick = (uses: Use[], test: (occurrence: Occurrence) => unknown): Use | undefined =>
    uses.filter(({ occurrence }) => test(occurrence)).at(named.kind === 'node' ? -1 : 0);
  const near = usesIn(diagram.document.project.modelOf(diagram).parts, named);
  const described = pick(near, describes);
  if (described) return described;
  const all = [...near, ...usesOf(diagram, named)];
  return (
    pick(all, describes) ??
    all.find(({ occurrence }) => occurrence.declaration) ??
    all.find(({ occurrence }) => !occurrence.isLoose)
  );
}

export function definitionOf(diagram: DiagramText, named: Named): Place | undefined {
  const found = declarationOf(diagram, named);
  return found && diagram.document.project.placeOf(found.passage, found.occurrence);
}

/** The start of the diagram that the `import` under the cursor gives. */
function importedAt({ project }: Document, diagram: DiagramText, at: number): Place | undefined {
  const statement = diagram.mentions.imports.find(({ span }) => touches(diagram.innerRangeOf(span), at));
  const piece = statement && project.importedBy(diagram, statement);
  return piece && project.placeOf(project.passageOf(piece), { start: 0, end: 0 });
}

export function definition(document: Document, offset: number): Place | undefined {
  const target = targetAt(document, offset);
  if (target) return definitionOf(target.diagram, target.occurrence);
  const diagram = document.diagramAt(offset);
  return diagram && importedAt(document, diagram, diagram.toInner(offset));
}

/** Where `in` gives the node's name in place of its id. */
function usesByName(diagram: DiagramText, { kind, name: id }: Named, sharing: readonly Passage[]): Use[] {
  const { model, document } = diagram;
  const name = kind === 'node' ? model.getNode(id)?.name : undefined;
  if (name === undefined || model.nodes.has(name)) return [];
  const models = document.project
    .models()
    .filter(({ parts }) => parts.some((part) => sharing.includes(part)));
  const parts = new Set([diagram, ...models.flatMap((each) => each.parts)]);
  return usesIn([...parts], { kind, name }).filter(
    ({ occurrence: { member } }) => member !== undefined && (model.getNode(member)?.parent ?? id) === id,
  );
}

/** File by file, in order. */
export function references(document: Document, offset: number): (Place & { isDeclaration: boolean })[] {
  const { diagram, occurrence: named } = targetAt(document, offset) ?? {};
  if (!diagram || !named) return [];
  const sharing = document.project.sharing(diagram, named);
  const uses = [...usesIn(sharing, named), ...usesByName(diagram, named, sharing)];
  const isDescribed = uses.some(({ occurrence }) => describes(occurrence));
  return uses
    .map(({ passage, occurrence }) => ({
      ...document.project.placeOf(passage, occurrence),
      isDeclaration: isDescribed ? describes(occurrence) : occurrence.declaration !== undefined,
    }))
    .sort(byFileAndStart);
}

export const byFileAndStart = (
  { file: a = '', start }: Place,
  { file: b = '', start: other }: Place,
): number => (a === b ? start - other : a < b ? -1 : 1);

/** Those in the cursor's diagram, which takes no other file to know. */
export function highlights(document: Document, offset: number): Place[] {
  const { diagram, occurrence } = targetAt(document, offset) ?? {};
  if (!diagram || !occurrence) return [];
  const found = occurrencesOf(diagram, occurrence);
  return (found.length > 0 ? found : diagram.mentionsOf(occurrence)).map((each) => diagram.toDocument(each));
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
