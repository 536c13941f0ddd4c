import { inflateSync, strFromU8 } from 'fflate';
import { fromBase64 } from '../../model/base64';
import type { Graphic } from '../../model/graphics';
import { cached } from '../../text/memoize';

/** As scripts/icons/embed.mjs writes it. */
export interface PackedIcons {
  names: string[];
  /** Each other spelling that finds an icon, with that icon's place in `names`. */
  keys: [string, number][];
  perChunk: number;
  /** Each is a list of graphics in JSON, deflated, in base64. */
  chunks: string[];
}

/** A set of built-in icons. Only the chunks that a diagram draws from are unpacked. */
export class Catalogue {
  readonly names: readonly string[];
  private readonly packed: PackedIcons;
  private readonly places: Map<string, number>;
  private readonly chunks = new Map<number, Graphic[]>();

  constructor(packed: PackedIcons) {
    this.packed = packed;
    this.names = packed.names;
    this.places = new Map([...packed.names.map((name, at) => [name, at] as const), ...packed.keys]);
  }

  spellings(): Iterable<string> {
    return this.places.keys();
  }

  find(key: string): { name: string; graphic: Graphic } | undefined {
    const place = this.places.get(key);
    if (place === undefined) return undefined;
    const { chunks, perChunk } = this.packed;
    const unpack = (at: number): Graphic[] =>
      JSON.parse(strFromU8(inflateSync(fromBase64(chunks[at])))) as Graphic[];
    const chunk = cached(this.chunks, Math.floor(place / perChunk), unpack);
    return { name: this.names[place], graphic: { ...chunk[place % perChunk] } };
  }
}
