export interface Attribute {
  type: string;
  name: string;
  keys: string[];
  comment?: string;
}

/** What shows that words are one of SQL's types, and no list of types and names. */
const LONG_TYPE =
  /^(?:interval|national|unsigned|signed) | (?:with|without|varying|unsigned|signed|zerofill|large object|character set|for bit data)\b|^(?:double precision|long (?:long|raw|double|var))/i;

/**
 * Mermaid takes several attributes on a line, and generators print types of several words. So an even number of words
 * is pairs of a type and a name, unless they show one of SQL's types.
 */
export function attributesOf(words: readonly string[], keys: string[], comment?: string): Attribute[] {
  if (words.length === 2) return [{ type: words[0], name: words[1], keys, comment }];
  const type = words.slice(0, -1).join(' ');
  if (words.length % 2 === 1 || LONG_TYPE.test(type))
    return [{ type, name: words[words.length - 1], keys, comment }];
  return Array.from({ length: words.length / 2 }, (_, at) => ({
    type: words[2 * at],
    name: words[2 * at + 1],
    ...(2 * at + 2 === words.length ? { keys, comment } : { keys: [] }),
  }));
}
