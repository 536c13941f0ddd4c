// fflate's own unzip holds each entry whole, trusts its stated size and checks no CRC.
import { Inflate, strFromU8 } from 'fflate';
import { concatBytes } from '../text-bytes';
import { crc32 } from './crc';
import { refuse } from './problems';

export interface ZipEntry {
  name: string;
  /** As the archive states it. `streamEntry` stops if the data runs longer. */
  size: number;
  deflated: boolean;
  crc: number;
  packed: Uint8Array;
}

const SIGNATURES = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const IN_ZIP64 = 0xffffffff;
/** Deflate packs at most a thousand to one, so a slice never unpacks to more than about 8 MB. */
const SLICE = 8192;

export const looksLikeZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

const damaged = (detail: string, part?: string): never =>
  refuse('archive', `The ZIP archive is damaged: ${detail}`, part);

export function listEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const within = (offset: number, length: number): number =>
    offset + length <= bytes.length ? offset : damaged('it points past the end of the file');
  const short = (offset: number): number => view.getUint16(within(offset, 2), true);
  const word = (offset: number): number => view.getUint32(within(offset, 4), true);
  const long = (offset: number): number => word(offset) + 2 ** 32 * word(offset + 4);
  const slice = (offset: number, length: number): Uint8Array =>
    bytes.subarray(within(offset, length), offset + length);

  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && word(end) !== SIGNATURES.end) end--;
  if (end < earliest) {
    if (looksLikeZip(bytes))
      refuse('archive', 'The ZIP archive is truncated: its table of contents is missing');
    refuse('archive', bytes.length === 0 ? 'The file is empty' : 'The file is not a ZIP archive, as 3MF is');
  }
  const end64 = end >= 20 && word(end - 20) === SIGNATURES.locator64 ? long(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : long(end64 + 32);
  let at = end64 === undefined ? word(end + 16) : long(end64 + 48);

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (word(at) !== SIGNATURES.central) damaged('its table of contents is cut short');
    const name = strFromU8(slice(at + 46, short(at + 28)));
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let wide = extras;
    while (wide < extrasEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
    wide -= 4;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      word(at + field) === IN_ZIP64 ? long((wide += 8)) : word(at + field),
    );
    const method = short(at + 10);
    if (short(at + 8) & 1) refuse('archive', 'The part is encrypted', `/${name}`);
    if (method !== 0 && method !== 8)
      refuse(
        'archive',
        `The part is packed by ZIP method ${method}, and 3MF allows only Deflate`,
        `/${name}`,
      );
    if (word(header) !== SIGNATURES.local) damaged('the part is not where it should be', `/${name}`);
    const packed = slice(header + 30 + short(header + 26) + short(header + 28), packedSize);
    entries.push({ name, size, deflated: method === 8, crc: word(at + 16), packed });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

/** Unpacks an entry piece by piece. */
export function* streamEntry({ name, size, deflated, crc, packed }: ZipEntry): Iterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => ready.push(chunk));
  let total = 0;
  let sum = 0;
  for (let offset = 0; offset < packed.length; offset += SLICE) {
    const slice = packed.subarray(offset, offset + SLICE);
    try {
      if (deflated) inflater.push(slice, offset + SLICE >= packed.length);
      else ready.push(slice);
    } catch {
      damaged('the part cannot be unpacked', `/${name}`);
    }
    for (const chunk of ready.splice(0)) {
      total += chunk.length;
      if (total > size) damaged(`the part unpacks to more than its stated ${size} bytes`, `/${name}`);
      sum = crc32(chunk, sum);
      if (chunk.length > 0) yield chunk;
    }
  }
  if (total < size || sum !== crc) damaged('the part does not match its checksum', `/${name}`);
}

export const unpackEntry = (entry: ZipEntry): Uint8Array => concatBytes([...streamEntry(entry)]);
