// The records of a binary FBX file.
import { unzlibSync, zlibSync } from 'fflate';
import { DEFAULT_LIMITS } from '../3mf/limits';
import { concatBytes, viewOf } from '../text-bytes';
import { fail } from '../types';
import type { FbxFile, FbxNumbers, FbxRecord } from './fbx-polygons';

const FIRST_RECORD = 27;
/** From this version on, the three numbers that start a record have 64 bits. */
const WIDE_VERSION = 7500;
const ARRAYS = [
  ['i', Int32Array],
  ['f', Float32Array],
  ['d', Float64Array],
] as const;
/** A letter for its type, its length, whether it is deflated, and its bytes. */
const ARRAY_HEADER = 13;
const DEFLATED = 1;
const SCALAR_BYTES = new Map(Object.entries({ C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 }));

/** What the records of one file share. */
interface Source {
  unpackedBytes: number;
  isChanged: boolean;
}

class BinaryRecord implements FbxRecord {
  readonly children: BinaryRecord[] = [];
  /** Whether a list of nested records follows its properties, be it empty. */
  isNesting = false;
  readonly name: string;
  /** Its end, the count and the bytes of its properties, and its name. */
  readonly header: Uint8Array;
  properties: Uint8Array;
  private readonly source: Source;
  private readonly start: number;

  constructor(name: string, header: Uint8Array, properties: Uint8Array, source: Source, start: number) {
    this.name = name;
    this.header = header;
    this.properties = properties;
    this.source = source;
    this.start = start;
  }

  text(): string | undefined {
    const { properties } = this;
    const typeAt = (at: number): string => String.fromCharCode(properties[at]);
    let at = 0;
    while (SCALAR_BYTES.has(typeAt(at))) at += 1 + SCALAR_BYTES.get(typeAt(at))!;
    if (typeAt(at) !== 'S' || at + 5 > properties.length) return undefined;
    const length = viewOf(properties).getUint32(at + 1, true);
    return new TextDecoder().decode(properties.subarray(at + 5, at + 5 + length));
  }

  numbers(): FbxNumbers | undefined {
    const { properties, source } = this;
    const Type = ARRAYS.find(([letter]) => letter.charCodeAt(0) === properties[0])?.[1];
    if (!Type || properties.length < ARRAY_HEADER) return undefined;
    const view = viewOf(properties);
    const size = view.getUint32(1, true) * Type.BYTES_PER_ELEMENT;
    if ((source.unpackedBytes += size) > DEFAULT_LIMITS.unpackedBytes)
      fail(`The FBX file unpacks to more than ${DEFAULT_LIMITS.unpackedBytes / 2 ** 20} MB`);
    const stored = properties.subarray(ARRAY_HEADER, ARRAY_HEADER + view.getUint32(9, true));
    const damaged = (): never => fail(`The FBX file is damaged at byte ${this.start}, in ${this.name}`);
    let bytes: Uint8Array<ArrayBuffer>;
    try {
      const isDeflated = size > 0 && view.getUint32(5, true) === DEFLATED;
      bytes = isDeflated
        ? unzlibSync(stored, { out: new Uint8Array(size) })
        : new Uint8Array(stored.subarray(0, size));
    } catch {
      return damaged();
    }
    return bytes.length === size ? new Type(bytes.buffer) : damaged();
  }

  replace(numbers: FbxNumbers): void {
    const [letter] = ARRAYS.find(([, Type]) => numbers instanceof Type)!;
    // Handing a byte to Assimp takes longer than packing it.
    const packed = zlibSync(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength), {
      level: 1,
    });
    const counts = new Uint8Array(Uint32Array.of(numbers.length, DEFLATED, packed.length).buffer);
    this.properties = concatBytes([Uint8Array.of(letter.charCodeAt(0)), counts, packed]);
    this.source.isChanged = true;
  }
}

/** `word` is the bytes of each number of a header. */
function writeRecords(records: BinaryRecord[], word: number): Uint8Array[] {
  const nullRecord = new Uint8Array(3 * word + 1);
  const chunks: Uint8Array[] = [];
  let length = FIRST_RECORD;
  const write = (chunk: Uint8Array): void => void (length += chunks[chunks.push(chunk) - 1].length);
  const open: { rest: BinaryRecord[]; header?: DataView; isNesting: boolean }[] = [
    { rest: records.toReversed(), isNesting: true },
  ];
  for (let parent; (parent = open.at(-1));) {
    const record = parent.rest.pop();
    if (!record) {
      if (parent.isNesting) write(nullRecord);
      parent.header?.setUint32(0, length, true);
      open.pop();
      continue;
    }
    const header = new Uint8Array(record.header);
    viewOf(header).setUint32(2 * word, record.properties.length, true);
    write(header);
    write(record.properties);
    open.push({ rest: record.children.toReversed(), header: viewOf(header), isNesting: record.isNesting });
  }
  return chunks;
}

/**
 * It is written back with the null record that must end every list of nested records. Assimp 5.2 leaves those out
 * when it writes, and then cannot read its own files.
 */
export function readBinaryFbx(bytes: Uint8Array, version: number): FbxFile {
  const view = viewOf(bytes);
  const word = version >= WIDE_VERSION ? 8 : 4;
  const least = 3 * word + 1;
  const decoder = new TextDecoder();
  const source: Source = { unpackedBytes: 0, isChanged: false };
  const records: BinaryRecord[] = [];
  const open: { record: BinaryRecord; end: number; lacksNull: boolean }[] = [];
  let at = FIRST_RECORD;
  while (open.length > 0 || (at + least <= bytes.length && view.getUint32(at, true) !== 0)) {
    const parent = open.at(-1);
    if (parent && at === parent.end) {
      source.isChanged ||= parent.lacksNull;
      open.pop();
      continue;
    }
    const limit = parent?.end ?? bytes.length;
    if (at + least > limit) fail(`The FBX file is damaged at byte ${at}`);
    const end = view.getUint32(at, true);
    const named = at + least + bytes[at + 3 * word];
    const nested = named + view.getUint32(at + 2 * word, true);
    if (end > bytes.length) fail('The FBX file is truncated');
    if (nested > (end || limit) || end > limit) fail(`The FBX file is damaged at byte ${at}`);
    if (parent) [parent.lacksNull, parent.record.isNesting] = [end !== 0, true];
    if (end !== 0) {
      const name = decoder.decode(bytes.subarray(at + least, named));
      const record = new BinaryRecord(
        name,
        bytes.subarray(at, named),
        bytes.subarray(named, nested),
        source,
        at,
      );
      (parent?.record.children ?? records).push(record);
      open.push({ record, end, lacksNull: false });
    }
    at = nested;
  }
  const rewritten = (): Uint8Array =>
    concatBytes([bytes.subarray(0, FIRST_RECORD), ...writeRecords(records, word), bytes.subarray(at)]);
  return { records, bytes: () => (source.isChanged ? rewritten() : bytes) };
}
