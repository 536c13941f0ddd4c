import type { GLTF } from '@gltf-transform/core';
import { toBase64 } from '../../model/base64';
import { concatBytes, textBytes } from '../text-bytes';

/** The one buffer that a file holds comes first, before any that `json` lists. */
export interface GltfContents {
  json: GLTF.IGLTF;
  binary(): Uint8Array;
}

/** Importers written in C refuse a string that holds a zero or half of a surrogate pair. */
const stringify = (value: unknown): string =>
  JSON.stringify(value).replace(/\\(?:\\|u0000|ud[89a-f][\da-f]{2})/g, (found) =>
    found === '\\\\' ? found : '\ufffd',
  );

/** Item by item, so that a file may be longer than the longest string. glTF forbids empty lists. */
function* jsonText(
  { json: { buffers = [], ...json } }: GltfContents,
  buffer: Iterable<string> | undefined,
): Generator<string> {
  let separator = '{';
  for (const [key, value] of Object.entries(json) as [string, unknown][]) {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    yield `${separator}${stringify(key)}:`;
    separator = ',';
    if (!Array.isArray(value)) yield stringify(value);
    else {
      for (const [index, item] of value.entries()) yield (index === 0 ? '[' : ',') + stringify(item);
      yield ']';
    }
  }
  if (buffer) yield* [',"buffers":[', ...buffer, ...buffers.map((other) => `,${stringify(other)}`), ']'];
  yield '}';
}

function* embeddedBuffer(binary: Uint8Array): Generator<string> {
  const step = 3 << 16;
  yield `{"byteLength":${binary.length},"uri":"data:application/octet-stream;base64,`;
  for (let at = 0; at < binary.length; at += step) {
    yield toBase64(binary.subarray(at, at + step));
  }
  yield '"}';
}

/** One JSON file, with its buffer inside. */
export function packGltf(contents: GltfContents): Uint8Array {
  const binary = contents.binary();
  return textBytes(jsonText(contents, binary.length > 0 ? embeddedBuffer(binary) : undefined));
}

export const MAGIC = { file: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };
const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

export function packGlb(contents: GltfContents): Uint8Array {
  const binary = contents.binary();
  const text = textBytes(
    jsonText(contents, binary.length > 0 ? [`{"byteLength":${binary.length}}`] : undefined),
  );
  const spaces = new Uint8Array(-text.length & 3).fill(0x20);
  const chunks = [words(text.length + spaces.length, MAGIC.json), text, spaces];
  if (binary.length > 0) chunks.push(words(binary.length, MAGIC.binary), binary);
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 12);
  return concatBytes([words(MAGIC.file, 2, length), ...chunks]);
}
