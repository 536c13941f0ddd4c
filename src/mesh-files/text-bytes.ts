const CHUNK = 1 << 16;

function concat<List extends Uint8Array | Float32Array>(
  type: new (length: number) => List,
  lists: readonly List[],
): List {
  const whole = new type(lists.reduce((sum, list) => sum + list.length, 0));
  let offset = 0;
  for (const list of lists) {
    whole.set(list, offset);
    offset += list.length;
  }
  return whole;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const concatBytes = (chunks: readonly Uint8Array[]): Uint8Array => concat(Uint8Array, chunks);
export const concatFloats = (lists: readonly Float32Array[]): Float32Array => concat(Float32Array, lists);

/** Gathers text as UTF-8, so that a file may be longer than the longest string. */
export class TextBytes {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private pending = '';

  write(text: string): void {
    this.pending += text;
    if (this.pending.length < CHUNK) return;
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = '';
  }

  bytes(): Uint8Array {
    return concatBytes([...this.chunks, this.encoder.encode(this.pending)]);
  }
}

/** A short decimal that reads back as the same 32-bit float. */
export function shortFloat(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return value;
  // Most numbers were rounded before they were stored, and this finds them much sooner.
  const steps = Math.abs(value) < 1e3 ? 1e4 : 1e3;
  const short = Math.round(value * steps) / steps;
  if (Math.abs(value) < 1e4 && Math.fround(short) === value) return short;
  for (let digits = 7; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (digits === 9 || Math.fround(rounded) === value) return rounded;
  }
}

export const formatFloat = (value: number): string => String(shortFloat(value));

export function textBytes(pieces: Iterable<string>): Uint8Array {
  const text = new TextBytes();
  for (const piece of pieces) text.write(piece);
  return text.bytes();
}
