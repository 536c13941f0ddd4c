import { concatBytes } from './text-bytes';
import { fail } from './types';

const FIRST_RECORD = 27;
/** From this version on, the three numbers that start a record have 64 bits. */
const WIDE_VERSION = 7500;

/**
 * A binary FBX file in which every list of nested records ends with the null record that the format demands.
 * Assimp 5.2 leaves those out when it writes, and then cannot read its own files.
 */
export function withNullRecords(bytes: Uint8Array, version: number): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = version >= WIDE_VERSION ? 8 : 4;
  const nullRecord = new Uint8Array(3 * word + 1);
  const chunks = [bytes.subarray(0, FIRST_RECORD)];
  // Each record starts with the offset of its end, which moves with all that is added before it.
  const open: { start: number; end: number; lacksNull: boolean }[] = [];
  const ends: [start: number, end: number][] = [];
  let [at, added] = [FIRST_RECORD, 0];
  while (open.length > 0 || (at + nullRecord.length <= bytes.length && view.getUint32(at, true) !== 0)) {
    const parent = open.at(-1);
    if (parent && at === parent.end) {
      if (parent.lacksNull) added += chunks[chunks.push(nullRecord) - 1].length;
      ends.push([parent.start, at + added]);
      open.pop();
      continue;
    }
    const limit = parent?.end ?? bytes.length;
    if (at + nullRecord.length > limit) fail(`The FBX file is damaged at byte ${at}`);
    const end = view.getUint32(at, true);
    const nested = at + nullRecord.length + bytes[at + 3 * word] + view.getUint32(at + 2 * word, true);
    if (end > bytes.length) fail('The FBX file is truncated');
    if (nested > (end || limit) || end > limit) fail(`The FBX file is damaged at byte ${at}`);
    if (parent) parent.lacksNull = end !== 0;
    if (end !== 0) open.push({ start: at + added, end, lacksNull: false });
    chunks.push(bytes.subarray(at, nested));
    at = nested;
  }
  if (added === 0) return bytes;
  const mended = concatBytes([...chunks, nullRecord, bytes.subarray(at)]);
  const mendedView = new DataView(mended.buffer);
  for (const [start, end] of ends) mendedView.setUint32(start, end, true);
  return mended;
}
