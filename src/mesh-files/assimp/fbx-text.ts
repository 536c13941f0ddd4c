// The records of an FBX file in text. What is malformed is passed on, for Assimp to refuse.
import { concatBytes } from '../text-bytes';
import { numbersIn } from './cutter';
import type { FbxFile, FbxRecord } from './fbx-polygons';

/** A comment, a string, a record's name or a brace. */
const TOKEN = /;.*|"([^"]*)"|\b([A-Za-z]\w*)[ \t]*:|[{}]/g;

interface TextRecord extends FbxRecord {
  /** Just past its colon, and at its closing brace. */
  start: number;
  end?: number;
  string?: string;
}

export function readTextFbx(bytes: Uint8Array): FbxFile {
  // One character for each byte, so that places in the two agree.
  const text = new TextDecoder('latin1').decode(bytes);
  const replaced = new Map<TextRecord, Uint8Array>();
  const recordAt = (name: string, start: number): TextRecord => {
    const record: TextRecord = {
      name,
      start,
      children: [],
      text: () => record.string,
      numbers() {
        const list = record.children.at(0) as TextRecord | undefined;
        if (list?.name !== 'a' || record.children.length > 1 || record.end === undefined) return undefined;
        return numbersIn(text.slice(list.start, record.end).replace(/;.*/g, ''));
      },
      replace: (numbers) =>
        void replaced.set(record, new TextEncoder().encode(` *${numbers.length} {\na: ${numbers.join()}\n`)),
    };
    return record;
  };
  const open = [recordAt('', 0)];
  let latest: TextRecord | undefined;
  for (const { 0: token, 1: string, 2: name, index } of text.matchAll(TOKEN)) {
    if (name) open.at(-1)!.children.push((latest = recordAt(name, index + token.length)));
    else if (token === '{') open.push(latest ?? recordAt('', index));
    else if (token === '}' && open.length > 1) open.pop()!.end = index;
    else if (latest && string !== undefined)
      latest.string ??= new TextDecoder().decode(bytes.subarray(index + 1, index + token.length - 1));
    if (token === '{' || token === '}') latest = undefined;
  }
  return {
    records: open[0].children,
    bytes() {
      let end = 0;
      const pieces = [...replaced]
        .sort(([a], [b]) => a.start - b.start)
        .flatMap(([record, array]) => {
          const before = bytes.subarray(end, record.start);
          end = record.end!;
          return [before, array];
        });
      return pieces.length > 0 ? concatBytes([...pieces, bytes.subarray(end)]) : bytes;
    },
  };
}
