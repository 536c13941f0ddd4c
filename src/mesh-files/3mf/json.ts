import { fromBase64, toBase64 } from '../../model/base64';
import { formatFloat } from '../text-bytes';
import { checkShape } from './check-shape';
import type { Document3mf } from './document';

const FORMAT_VERSION = 1;
const TYPED_FIELDS = new Map([
  ['positions', Float32Array],
  ['indices', Uint32Array],
  ['properties', Int32Array],
] as [string, { from(values: number[]): ArrayLike<number> }][]);

/** The document as JSON text. Meshes become arrays of numbers, and attachments base64. */
export function stringify3mf(document: Document3mf): string {
  checkShape(document);
  const attachments = document.attachments?.map((part) => ({ ...part, data: toBase64(part.data) }));
  return JSON.stringify({ formatVersion: FORMAT_VERSION, ...document, attachments }, (_, value: unknown) => {
    if (value instanceof Float32Array) return Array.from(value, (number) => Number(formatFloat(number)));
    return value instanceof Uint32Array || value instanceof Int32Array ? Array.from(value) : value;
  });
}

/** A value that does not convert exactly is left as it is, for `checkShape` to name. */
function revive(field: string, value: unknown): unknown {
  const type = TYPED_FIELDS.get(field);
  if (!type || !Array.isArray(value) || !value.every((number) => typeof number === 'number')) return value;
  const typed = type.from(value);
  return field === 'positions' || value.every((number, place) => typed[place] === number) ? typed : value;
}

/** The reverse of `stringify3mf`. It throws a SyntaxError, or a TypeError that names the field at fault. */
export function parse3mf(json: string): Document3mf {
  const { formatVersion, ...document } = (JSON.parse(json, revive) ?? {}) as Record<string, unknown>;
  if (formatVersion !== FORMAT_VERSION)
    throw new TypeError(`document.formatVersion must be ${FORMAT_VERSION}`);
  const attachments = Array.isArray(document.attachments)
    ? (document.attachments as ({ data?: unknown } | null)[])
    : [];
  for (const [place, attachment] of attachments.entries()) {
    if (
      typeof attachment?.data !== 'string' ||
      !/^[\dA-Za-z+/]*={0,2}$/.test(attachment.data) ||
      attachment.data.length % 4 !== 0
    ) {
      throw new TypeError(`document.attachments[${place}].data must be base64`);
    }
    attachment.data = fromBase64(attachment.data);
  }
  checkShape(document);
  return document;
}
