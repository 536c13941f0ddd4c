/** A UUID (version 8 of RFC 9562) that depends only on `text`, for files that must not change between runs. */
export function uuidFrom(text: string): string {
  const words = [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344];
  // The rounds past the end of the text spread its last characters over all four words.
  for (let i = 0; i < text.length + 4; i++) {
    for (let lane = 0; lane < 4; lane++) {
      const mixed = Math.imul(words[lane] ^ (text.charCodeAt(i) || 0), 0x9e3779b1) + words[(lane + 3) % 4];
      words[lane] = mixed ^ (mixed >>> 15);
    }
  }
  const hex = words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-8$3-8$4-');
}
