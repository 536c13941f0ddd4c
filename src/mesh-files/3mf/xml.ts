import { SaxesParser, type SaxesTagNS } from 'saxes';
import { formatCount, refuse, type Report } from './problems';
import { streamEntry, type ZipEntry } from './zip';

export type Tag = SaxesTagNS;

export interface Cursor {
  text: string;
  offset: number;
  line: number;
}

export interface XmlHandler {
  open(tag: Tag, line: number): void;
  close?(tag: Tag): void;
  text?(text: string, line: number): void;
  /** Called between tags. It may take whole elements itself, moving the cursor past them. */
  shortcut?(cursor: Cursor): void;
}

const DEEPEST = 256;
/** The parser holds a tag, a comment or a run of text whole. */
const LONGEST_TOKEN = 16 * 1024 * 1024;

function encodingOf(start: Uint8Array): string {
  if (start[0] === 0xff || (start[0] === 0x3c && start[1] === 0)) return 'UTF-16LE';
  if (start[0] === 0xfe || (start[0] === 0 && start[1] === 0x3c)) return 'UTF-16BE';
  const declaration = new TextDecoder().decode(start.subarray(0, 200));
  const latin = /^<\?xml[^>]*encoding\s*=\s*["'](iso-8859-1|windows-1252)["']/i.exec(declaration);
  return latin?.[1] ?? 'UTF-8';
}

function* streamText(
  entry: ZipEntry,
  onEncoding: (name: string) => void,
  fail: (message: string) => never,
): Iterable<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder?.decode(chunk, { stream: chunk !== undefined }) ?? '';
    } catch {
      return fail(`The text is not valid ${decoder?.encoding.toUpperCase()}, from about here on`);
    }
  };
  for (const chunk of streamEntry(entry)) {
    if (!decoder) {
      onEncoding(encodingOf(chunk));
      decoder = new TextDecoder(encodingOf(chunk), { fatal: true });
    }
    yield decode(chunk);
  }
  yield decode();
}

/** Streams a part through `handler`. Malformed XML and any DTD end the reading. */
export function parseXml(entry: ZipEntry, handler: XmlHandler, report: Report, encodings = /^UTF-8$/i): void {
  const part = `/${entry.name}`;
  const parser = new SaxesParser({ xmlns: true, position: false });
  const malformed = (message: string): never => refuse('xml', message, part, parser.line);
  let wrongEncoding = false;
  const checkEncoding = (name = 'UTF-8'): void => {
    if (wrongEncoding || encodings.test(name)) return;
    wrongEncoding = true;
    report('encoding', `The encoding must be UTF-8, not ${name}`, 1);
  };
  let depth = 0;
  let tagLine = 1;
  let sinceTag = 0;
  parser.on('error', ({ message }) => malformed(`Malformed XML: ${message.replace(/\.$/, '')}`));
  parser.on('doctype', (dtd) =>
    refuse('dtd', 'A DTD (<!DOCTYPE …>) is not allowed', part, parser.line - dtd.split('\n').length + 1),
  );
  parser.on('xmldecl', ({ encoding }) => checkEncoding(encoding));
  // The parser has read one character past the name, which may have been a line break.
  parser.on('opentagstart', () => (tagLine = parser.line - Number(parser.column === 0)));
  parser.on('opentag', (tag) => {
    if (++depth > DEEPEST) refuse('limit', `Elements nest more than ${DEEPEST} deep`, part, tagLine);
    handler.open(tag, tagLine);
    sinceTag = 0;
  });
  parser.on('closetag', (tag) => {
    depth--;
    handler.close?.(tag);
    sinceTag = 0;
  });
  parser.on('text', (text) => handler.text?.(text, parser.line));
  parser.on('cdata', (text) => handler.text?.(text, parser.line));

  for (const text of streamText(entry, checkEncoding, malformed)) {
    const cursor = { text, offset: 0, line: 0 };
    while (cursor.offset < text.length) {
      if (sinceTag === 0 && handler.shortcut) {
        cursor.line = parser.line;
        handler.shortcut(cursor);
        parser.line = cursor.line;
      }
      // Fed up to one ">" at a time, the parser stands between tags whenever it has just reported one.
      const end = text.indexOf('>', cursor.offset) + 1 || text.length;
      sinceTag += end - cursor.offset;
      if (sinceTag > LONGEST_TOKEN) {
        refuse(
          'limit',
          `A tag or a run of text is longer than ${formatCount(LONGEST_TOKEN)} characters`,
          part,
          tagLine,
        );
      }
      parser.write(text.slice(cursor.offset, end));
      cursor.offset = end;
    }
  }
  parser.close();
}
