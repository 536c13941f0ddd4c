import { pushTo } from '../../model/id-list';

const wordsOf = ({ buffer, byteOffset, length }: Float32Array | Uint32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length);

function areSame(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Gives the function that calls `add` once for all arrays that hold the same bits. */
export function pooled<Numbers extends Float32Array | Uint32Array>(
  add: (values: Numbers) => number,
): (values: Numbers) => number {
  const known = new Map<number, { words: Int32Array; added: number }[]>();
  return (values) => {
    const words = wordsOf(values);
    let hash = words.length;
    for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at], 0x9e3779b1);
    const same = known.get(hash)?.find((other) => areSame(other.words, words));
    if (same) return same.added;
    const added = add(values);
    pushTo(known, hash, { words, added });
    return added;
  };
}
