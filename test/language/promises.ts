// What must hold of any document. The fuzz tests ask it of random ones, and check-files.ts of real ones.
import assert from 'node:assert/strict';
import type { Document } from '../../src/language/document';
import { format } from '../../src/language/format';
import { rename } from '../../src/language/rename';
import { graphsOf } from './support';

const commentsOf = (text: string) => text.match(/(?:%%|(?<=^|\s)\/\/).*\S/gm) ?? [];
const ink = (text: string) => text.replace(/[\s>\p{Cf}]/gu, '');

export function checkFormat(document: Document) {
  const after = document.edited(format(document));
  assert.deepEqual(format(after), [], 'formatting twice changes more than formatting once');
  assert.deepEqual(graphsOf(after), graphsOf(document));
  assert.equal(ink(after.text), ink(document.text));
  return { after, keepsComments: commentsOf(document.text).every((comment) => after.text.includes(comment)) };
}

const NEW_ID = 'renamed_1';

/** Renames from the place at `index` among a diagram's mentions of nodes. False if it has none. */
export function checkRename(document: Document, diagramIndex: number, index: number) {
  const diagram = document.diagrams.at(diagramIndex);
  const places =
    diagram?.occurrences.filter(({ kind, form }) => kind === 'node' && form !== 'indirect') ?? [];
  if (!diagram || places.length === 0) return false;
  const place = places[index % places.length];
  const after = document.edited(rename(document, diagram.toDocument(place).start, NEW_ID));
  assert.ok(after.diagrams[diagramIndex].model.getNode(NEW_ID));
  assert.ok(!after.diagrams[diagramIndex].model.getNode(place.name));
  // The legend quotes a broken rule that has no reason.
  const said = (each: Document) =>
    JSON.stringify(graphsOf(each), (_, value) => (value?.breaches ?? value) as unknown);
  assert.equal(
    said(after).replaceAll(`"${NEW_ID}"`, () => JSON.stringify(place.name)),
    said(document),
  );
  return true;
}
