const CHUNK = 1 << 16;

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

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
export function formatFloat(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  for (let digits = 7; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (digits === 9 || Math.fround(rounded) === value) return String(rounded);
  }
}

export function textBytes(pieces: Iterable<string>): Uint8Array {
  const text = new TextBytes();
  for (const piece of pieces) text.write(piece);
  return text.bytes();
}
