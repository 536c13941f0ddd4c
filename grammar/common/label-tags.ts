// Labels hold both HTML, often sloppy, and types such as `Vec<U>`, which may have the name of an element.

const TAG = /<(\/?)(?:([a-z][\w-]*)([\s/=][^<>]*)?)?>/gi;
const LINE_BREAK = /^(?:br|hr|p|div|li|tr|h[1-6])$/i;
const ELEMENT =
  /^(?:a|b|big|center|code|del|em|font|i|img|ins|kbd|mark|ol|pre|s|small|span|strike|strong|sub|sup|table|tbody|td|th|thead|tt|u|ul)$/i;

/** The label without its HTML, and with a new line where that breaks one. */
export function withoutTags(label: string): string {
  const closed = new Set<string>();
  for (const [, slash, name = ''] of label.matchAll(TAG)) if (slash) closed.add(name.toLowerCase());
  let isOpen = false;

  const isMarkup = (name: string, attributes: string, at: number): boolean => {
    const isKnown = ELEMENT.test(name) || LINE_BREAK.test(name);
    // `<Button></Button>` is JSX, which the label is about.
    if (!isKnown) return closed.has(name) && /^\s*[\w-]*\s*=/.test(attributes);
    if (/^(?:br|hr)$/i.test(name) || closed.has(name.toLowerCase()) || /=|\/$/.test(attributes)) return true;
    const isTypeArgument = /^[A-Z]/.test(name) && /[\p{L}\p{N}_:<]/u.test(label.charAt(at - 1));
    return !isTypeArgument;
  };

  const taken = new Set<string>();
  return label.replace(
    TAG,
    (tag: string, slash: string, word: string = '', rest: string = '', at: number) => {
      const isClosing = word === '' ? isOpen : ELEMENT.test(word) || LINE_BREAK.test(word) || taken.has(word);
      if (slash ? !isClosing : !isMarkup(word, rest, at)) return tag;
      taken.add(word);
      isOpen = true;
      return LINE_BREAK.test(word) ? '\n' : '';
    },
  );
}
