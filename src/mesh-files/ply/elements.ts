// The header of a PLY file, and the rows of numbers that it describes, in any of the three encodings.
import { quote } from '../../../grammar/diagnostic';
import { wordsByLine } from '../lines';
import { fail } from '../types';

interface NumberType {
  bytes: number;
  /** The value of a full colour channel. */
  full: number;
  read: (view: DataView, at: number, little: boolean) => number;
}

export interface Property {
  name: string;
  type: NumberType;
  /** Set for a list: the type of its length. */
  lengthType?: NumberType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  encoding: string;
  elements: Element[];
  /** MeshLab names them in comments. */
  textures: string[];
  lines: number;
  bytes: number;
}

const TYPES = new Map(
  (
    [
      ['char int8', 1, 127, (view, at) => view.getInt8(at)],
      ['uchar uint8', 1, 255, (view, at) => view.getUint8(at)],
      ['short int16', 2, 32767, (view, at, little) => view.getInt16(at, little)],
      ['ushort uint16', 2, 65535, (view, at, little) => view.getUint16(at, little)],
      ['int int32', 4, 255, (view, at, little) => view.getInt32(at, little)],
      ['uint uint32', 4, 255, (view, at, little) => view.getUint32(at, little)],
      ['float float32', 4, 1, (view, at, little) => view.getFloat32(at, little)],
      ['double float64', 8, 1, (view, at, little) => view.getFloat64(at, little)],
    ] satisfies [string, number, number, NumberType['read']][]
  ).flatMap(([names, bytes, full, read]) =>
    names.split(' ').map((name): [string, NumberType] => [name, { bytes, full, read }]),
  ),
);
const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const LONGEST_HEADER = 1 << 20;

export function readHeader(bytes: Uint8Array): Header {
  // Latin-1 has a character for each byte, so places in the text are places in the file.
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  const end = /[\r\n]end_header[ \t]*(\r\n|\n|\r|$)/.exec(start) ?? fail('The PLY file has no end_header');
  // In a file whose other lines end with a bare return, a line feed after the last one is data.
  const length = end.index + end[0].length - Number(end[0][0] === '\r' && end[1] === '\r\n');
  const header: Header = { encoding: '', elements: [], textures: [], lines: 0, bytes: length };
  for (const [words, line] of wordsByLine(bytes.subarray(0, length))) {
    header.lines = line;
    const typeOf = (name = ''): NumberType => TYPES.get(name) ?? fail(`PLY has no type ${quote(name)}`, line);
    if (words[0] === 'format') header.encoding = words[1];
    else if (words[0] === 'comment' && /^texturefile$/i.test(words[1]))
      header.textures.push(words.slice(2).join(' '));
    else if (words[0] === 'element') {
      if (!/^\d+$/.test(words[2])) fail('An element needs a name and a count', line);
      header.elements.push({ name: words[1], count: Number(words[2]), properties: [] });
    } else if (words[0] === 'property') {
      const { properties } = header.elements.at(-1) ?? fail('A property must follow an element', line);
      if (words[1] === 'list')
        properties.push({ lengthType: typeOf(words[2]), type: typeOf(words[3]), name: words[4] });
      else properties.push({ type: typeOf(words[1]), name: words[2] });
    }
  }
  return ENCODINGS.includes(header.encoding)
    ? header
    : fail(`The format must be one of ${ENCODINGS.join(', ')}`);
}

/** Returns a function that gives the next number of the body, or undefined at its end. */
function numberReader(bytes: Uint8Array, header: Header): (type: NumberType) => number | undefined {
  if (header.encoding === 'ascii') {
    const lines = wordsByLine(bytes.subarray(header.bytes))[Symbol.iterator]();
    let [words, line, place]: [string[], number, number] = [[], 0, 0];
    return () => {
      if (place === words.length) {
        const next = lines.next();
        if (next.done) return undefined;
        [words, line] = next.value;
        place = 0;
      }
      const word = words[place++];
      // Scanners write these for normals that they could not work out.
      if (/^[-+]?(nan|inf)/i.test(word)) return NaN;
      return Number.isNaN(Number(word))
        ? fail(`${quote(word)} is not a number`, header.lines + line)
        : Number(word);
    };
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = header.encoding === 'binary_little_endian';
  let at = header.bytes;
  return (type) => ((at += type.bytes) > bytes.length ? undefined : type.read(view, at - type.bytes, little));
}

/** A value for each property of an element. The array is used again for the next row. */
export type Row = (number | number[])[];

/** `visitorOf` gives the function that takes each row of an element, with its number from 1. */
export function readRows(
  bytes: Uint8Array,
  header: Header,
  visitorOf: (element: Element) => ((row: Row, serial: number) => void) | undefined,
): void {
  const readNumber = numberReader(bytes, header);
  for (const element of header.elements) {
    const { name, count, properties } = element;
    const visit = visitorOf(element);
    const row: Row = [];
    let serial = 1;
    const next = (type: NumberType): number =>
      readNumber(type) ?? fail(`The PLY file is truncated: it ends in ${name} ${serial} of ${count}`);
    for (; serial <= count && properties.length > 0; serial++) {
      properties.forEach(({ type, lengthType }, place) => {
        if (!lengthType) return void (row[place] = next(type));
        const list: number[] = (row[place] = []);
        for (const length = next(lengthType); list.length < length;) list.push(next(type));
      });
      visit?.(row, serial);
    }
  }
}
