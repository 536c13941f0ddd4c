import { quote } from '../../grammar/diagnostic';
import { idEnd, maybeQuoted } from '../../grammar/merfolk/scan';
import { cleanText } from '../compiler/source';
import { LANGUAGES } from '../document/languages';
import { nameText, quoted } from '../formats/merfolk/words';
import type { Document } from './document';
import type { Place } from './files';
import { byFileAndStart, targetAt, usesOf, type Use } from './navigate';
import type { Occurrence } from './occurrences';
import { RenameCheck } from './rename-check';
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

/** An inner edit. */
function editFor(occurrence: Occurrence, name: string, word: string): Edit | undefined {
  const { start, end, form, kind, declaration, isLoose, isMerfolk } = occurrence;
  if (form === 'indirect') return undefined;
  // A node that took its name as its id keeps the name, and gets an id.
  if (form === 'brackets')
    return declaration ? { start, end: start, text: word } : { start, end, text: `<${nameText(name)}>` };
  const keepsQuotes = isMerfolk && kind === 'path' && (declaration ?? isLoose);
  return { start, end, text: keepsQuotes ? quoted(name) : word };
}

/** The ways to write the name, the plainest first: in Merfolk, and in Mermaid. */
function spellings(name: string, uses: readonly Use[]): [string, string][] {
  const inQuotes = quoted(name);
  const mayBeBare = idEnd(name, 0) === name.length && cleanText(name) === name;
  const has = (isMerfolk: boolean): boolean =>
    uses.some(({ occurrence }) => occurrence.isMerfolk === isMerfolk);
  const inMerfolk = mayBeBare && has(true) ? [name, inQuotes] : [inQuotes];
  const inMermaid = has(false) ? [name, inQuotes] : [name];
  return inMermaid.flatMap((second) => inMerfolk.map((first): [string, string] => [first, second]));
}

/**
 * Renames a node's id or a flow path, in every diagram where it is the same one. The result is read again before it is
 * offered, since a new id could be read as a keyword, or take over a `style` or an `in` that meant something else.
 * An edit with a `file` is for that one of the document's files. Each file's edits are in order.
 */
export function rename(document: Document, offset: number, typed: string): (Edit & Place)[] {
  const { diagram, occurrence: named } = targetAt(document, offset) ?? {};
  if (!diagram || !named) throw new RenameRefusal('There is no node or flow path here to rename');
  const { kind, name: old } = named;
  const name = maybeQuoted(cleanText(typed).trim());
  if (name === old) return [];
  if (name === '') throw new RenameRefusal('The new name is empty');
  const where = (file: string): string => (file === document.name ? '' : ` in ${file}`);

  const uses = usesOf(diagram, named);
  const { source, file } = uses.find(({ passage }) => passage.source)?.passage ?? {};
  if (source && file)
    throw new RenameRefusal(
      `${quote(old)} comes from ${LANGUAGES[source].source}${where(file.name)}, which is read but never rewritten. Change it there by hand`,
    );
  const check = new RenameCheck(diagram, uses, named, name);
  const taker = check.fileWithNewName();
  if (taker !== undefined)
    throw new RenameRefusal(
      `There is already a ${kind === 'node' ? 'node' : 'flow path'} ${quote(name)}${where(taker)}`,
    );

  let changed = document.name;
  for (const [inMerfolk, inMermaid] of spellings(name, uses)) {
    const edits = uses
      .flatMap(({ passage, occurrence }) => {
        const edit = editFor(occurrence, name, occurrence.isMerfolk ? inMerfolk : inMermaid);
        return edit ? { ...document.project.placeOf(passage, edit), text: edit.text } : [];
      })
      .sort(byFileAndStart);
    const file = check.fileChangedBy(edits);
    if (file === undefined) return edits;
    changed = file;
  }
  throw new RenameRefusal(
    `Renaming ${quote(old)} to ${quote(name)} would change more of the diagram${where(changed)} than that`,
  );
}
