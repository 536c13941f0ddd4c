import { quote } from '../../grammar/diagnostic';
import { idEnd, maybeQuoted } from '../../grammar/merfolk/scan';
import { cleanText } from '../compiler/source';
import { nameText, quoted } from '../formats/merfolk/words';
import type { Graph } from '../model/graph';
import { writeCompactGraph } from '../model/json-writer';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import type { Place } from './files';
import { occurrencesOf, targetAt } from './navigate';
import type { Occurrence } from './occurrences';
import type { Edit, Range } from './text';

/** A rename that cannot be made. The message is for the user. */
export class RenameRefusal extends Error {}

/** What a rename at the cursor would change. */
export function renameable(document: Document, offset: number): (Range & { name: string }) | undefined {
  const { diagram, occurrence } = targetAt(document, offset) ?? {};
  if (!diagram || !occurrence) return undefined;
  const isOnWord = diagram.toInner(offset) <= occurrence.end && diagram.toInner(offset) >= occurrence.start;
  return {
    ...diagram.toDocument(isOnWord ? occurrence : (occurrence.declaration ?? occurrence)),
    name: occurrence.name,
  };
}

const has = (graph: Graph, kind: Occurrence['kind'], name: string): boolean =>
  kind === 'node' ? graph.nodes.has(name) : graph.getFlowPathByName(name) !== undefined;

/** All that a graph says, with no difference between the two names. */
function meaningOf(graph: Graph, names: string[]): string {
  const codes = graph.diagnostics.map(({ code }) => code).sort();
  return JSON.stringify([writeCompactGraph(graph), codes], (_, value: unknown) =>
    typeof value === 'string' && names.includes(value) ? [] : value,
  );
}

function editsFor(diagram: DiagramText, occurrence: Occurrence, name: string, word: string): Edit[] {
  const range = diagram.toDocument(occurrence);
  if (occurrence.form === 'indirect') return [];
  if (occurrence.form === 'brackets') {
    // A node that took its name as its id keeps the name, and gets an id.
    if (occurrence.declaration) return [{ ...range, end: range.start, text: word }];
    return [{ ...range, text: `<${nameText(name)}>` }];
  }
  const keepsQuotes = diagram.isMerfolk && occurrence.kind === 'path' && occurrence.declaration;
  return [{ ...range, text: keepsQuotes ? quoted(name) : word }];
}

/**
 * Renames a node's id or a flow path, in its own diagram. The result is compiled before it is offered, since a new
 * id could be read as a keyword, or take over a `style` or an `in` that meant something else. An edit with a
 * `file` is for that one of the document's files.
 */
export function rename(document: Document, offset: number, typed: string): (Edit & Place)[] {
  const { diagram, occurrence } = targetAt(document, offset) ?? {};
  if (!diagram || !occurrence) throw new RenameRefusal('There is no node or flow path here to rename');
  const { kind, name: old } = occurrence;
  const name = maybeQuoted(cleanText(typed).trim());
  if (name === old) return [];
  if (name === '') throw new RenameRefusal('The new name is empty');
  if (has(diagram.graph, kind, name))
    throw new RenameRefusal(`There is already a ${kind === 'node' ? 'node' : 'flow path'} ${quote(name)}`);

  const meaning = meaningOf(diagram.graph, [old, name]);
  const mayBeBare = !diagram.isMerfolk || (idEnd(name, 0) === name.length && cleanText(name) === name);
  const uses = occurrencesOf(diagram, occurrence);
  for (const word of [...(mayBeBare ? [name] : []), quoted(name)]) {
    const edits = uses.flatMap((each) => editsFor(diagram, each, name, word));
    const graph = document.edited(edits).diagrams.at(diagram.block.index)?.graph;
    if (
      graph &&
      has(graph, kind, name) &&
      !has(graph, kind, old) &&
      meaningOf(graph, [old, name]) === meaning
    )
      return edits;
  }
  throw new RenameRefusal(
    `Renaming ${quote(old)} to ${quote(name)} would change more of the diagram than that`,
  );
}
