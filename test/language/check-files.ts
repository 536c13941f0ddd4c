// Usage: npx tsx test/language/check-files.ts FILE...
// Formats and renames in real diagrams: markdown, bare files, or JSON with diagrams' text under `source`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { sourceLanguage } from '../../src/document/languages';
import { RenameRefusal } from '../../src/language/rename';
import { messageOf } from '../../src/model/message-of';
import { checkFormat, checkRename } from './promises';
import { open } from './support';

const RENAMES = 6;

function documentsIn(file: string) {
  const text = readFileSync(file, 'utf8');
  if (!file.endsWith('.json')) return [open(text, sourceLanguage(file))];
  const sources: string[] = [];
  JSON.parse(text, (key, value) => {
    if (key === 'source' && typeof value === 'string' && value.includes('\n')) sources.push(value);
    return value;
  });
  return sources.map((source) => open(source));
}

for (const file of process.argv.slice(2)) {
  const documents = documentsIn(file);
  let [renames, refused, faults] = [0, 0, documents.length === 0 ? 1 : 0];
  for (const document of documents) {
    try {
      assert.ok(checkFormat(document).keepsComments, 'a comment changed');
      for (const [index, { occurrences }] of document.diagrams.entries()) {
        const step = Math.ceil(occurrences.length / RENAMES);
        for (let at = 0; at < occurrences.length; at += step)
          renames += Number(checkRename(document, index, at));
      }
    } catch (error) {
      // A Mermaid id may be made of a title or be part of other ids, and then cannot change alone.
      if (error instanceof RenameRefusal && !document.diagrams.some(({ isMerfolk }) => isMerfolk)) refused++;
      else faults++;
      console.error(`${file}: ${messageOf(error).slice(0, 300)}`);
    }
  }
  console.log(
    `${file}: ${documents.length} documents, ${renames} renames, ${refused} refused, ${faults} faults`,
  );
  if (faults > 0) process.exitCode = 1;
}
