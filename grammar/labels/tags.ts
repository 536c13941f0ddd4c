// Labels hold both HTML, often sloppy, and types such as `Vec<U>`, which may have the name of an element.

export interface Tag {
  /** In lower case. `</>` has none. */
  name: string;
  attributes: string;
  isClosing: boolean;
}

/** `breaks` takes only `<br>`, and `closed` also the elements that the label closes. */
export type TagRule = 'breaks' | 'closed' | 'all';

export const TAG = /<(\/?)(?:([a-z][\w-]*)([\s/=][^<>]*)?)?>/gi;
export const BLOCK = /^(?:br|hr|p|div|li|ol|ul|table|tr|h[1-6])$/i;
const INLINE =
  /^(?:a|b|big|center|code|del|em|font|i|img|ins|kbd|mark|pre|s|small|span|strike|strong|sub|sup|tbody|td|tfoot|th|thead|tt|u)$/i;

/** The label's tags that are markup, by where they start. */
export function findTags(label: string, rule: TagRule): Map<number, Tag> {
  const all = [...label.matchAll(TAG)];
  const closed = new Set(all.flatMap(([, slash, name = '']) => (slash ? name.toLowerCase() : [])));
  const taken = new Set<string>();

  const isMarkup = (name: string, attributes: string, isClosing: boolean, at: number): boolean => {
    if (/^br$/i.test(name)) return true;
    const isKnown = INLINE.test(name) || BLOCK.test(name);
    if (rule !== 'all') return rule === 'closed' && isKnown && closed.has(name);
    if (isClosing) return name === '' ? taken.size > 0 : isKnown || taken.has(name);
    // `<Button></Button>` is JSX, which the label is about.
    if (!isKnown) return closed.has(name) && /^\s*(?:[\w-]+\s*)?=/.test(attributes);
    if (/^hr$/i.test(name) || closed.has(name.toLowerCase()) || /=|\/$/.test(attributes)) return true;
    const isTypeArgument = /^[A-Z]/.test(name) && /[\p{L}\p{N}_:<]/u.test(label.charAt(at - 1));
    return !isTypeArgument;
  };

  const tags = new Map<number, Tag>();
  for (const { 1: slash, 2: name = '', 3: attributes = '', index } of all) {
    if (!isMarkup(name, attributes, slash !== '', index)) continue;
    taken.add(name);
    tags.set(index, { name: name.toLowerCase(), attributes, isClosing: slash !== '' });
  }
  return tags;
}
