import { messageOf } from '../../model/message-of';
import { isRecord, setOwn } from '../../model/plain-data';

const [QUOTE, BACKSLASH, COMMA, SPACE] = Buffer.from('"\\, ');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');

/** The faces and the box are most of a stored node, and follow from the rest. */
function withoutDerived(node: unknown): unknown {
  if (!isRecord(node)) return node;
  return Object.fromEntries(Object.entries(node).filter(([key]) => key !== 'faces' && key !== 'boundingBox'));
}

/** Walks the outer levels of stored JSON, and leaves each node and connection to `JSON.parse`. */
class Reader {
  private readonly bytes: Buffer;
  private at: number;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.at = bytes.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0;
  }

  file(): unknown {
    const diagram = (): unknown => this.object((key) => (key === 'graph' ? graph() : this.value()));
    const graph = (): unknown => this.object((key) => this.partOfGraph(key));
    const json = this.object((key) => (key === 'diagrams' ? this.list(diagram) : this.partOfGraph(key)));
    if (this.peek() !== undefined) this.fail('Expected the end of the file');
    return json;
  }

  private partOfGraph(key: string): unknown {
    if (key === 'nodes') return this.list(() => withoutDerived(this.value()));
    return key === 'connections' ? this.list(() => this.value()) : this.value();
  }

  private object(readMember: (key: string) => unknown): unknown {
    if (this.peek() !== OPEN_OBJECT) return this.value();
    const record: Record<string, unknown> = {};
    this.items('}', () => {
      if (this.peek() !== QUOTE) this.fail('Expected a key in quotes');
      const key = this.value() as string;
      if (!this.take(':')) this.fail('Expected ":"');
      setOwn(record, key, readMember(key));
    });
    return record;
  }

  private list(readItem: () => unknown): unknown {
    if (this.peek() !== OPEN_LIST) return this.value();
    const items: unknown[] = [];
    this.items(']', () => items.push(readItem()));
    return items;
  }

  private items(closer: string, readItem: () => void): void {
    this.at++;
    if (this.take(closer)) return;
    do readItem();
    while (this.take(','));
    if (!this.take(closer)) this.fail(`Expected "," or "${closer}"`);
  }

  private value(): unknown {
    this.peek();
    const end = this.endOfValue();
    try {
      const value: unknown = JSON.parse(this.bytes.toString('utf8', this.at, end));
      this.at = end;
      return value;
    } catch (error) {
      return this.fail(`${messageOf(error)}, in the value`);
    }
  }

  private endOfValue(): number {
    const { bytes } = this;
    let depth = 0;
    for (let at = this.at; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
        if (depth === 0) return at + 1;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        if (depth === 0) return at;
        if (--depth === 0) return at + 1;
      } else if (byte === COMMA && depth === 0) return at;
    }
    return bytes.length;
  }

  /** The next byte that is not white space. */
  private peek(): number | undefined {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.bytes[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  private fail(cause: string): never {
    throw new SyntaxError(
      `${this.at < this.bytes.length ? cause : 'The file is cut short'} at byte ${this.at}`,
    );
  }
}

/** `JSON.parse` for stored graphs in UTF-8, which may be longer than the longest string. */
export const parseBigJson = (bytes: Buffer): unknown => new Reader(bytes).file();
