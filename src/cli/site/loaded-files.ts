const TAG = /<(link\b)?[^<>]{0,2000}/gi;
const VALUE = /\s(src|srcset|poster|data|href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/gi;
/** A style's `url()` and `@import`, and a module's imports. */
const IN_CODE = /(?:\burl\(|\bimport\s*\(?|\bfrom)\s*(?:"([^"\n]*)"|'([^'\n]*)'|(?<=\()([^\s"'()]+)\))/g;

/** The relative paths that a web page, a style sheet or a script loads, as far as its text shows them. */
export function loadedBy(text: string): string[] {
  const live = text.replace(/<!--[^]*?(?:-->|$)/g, '');
  const inTags = [...live.matchAll(TAG)].flatMap(([tag, isLink]) =>
    [...tag.matchAll(VALUE)].flatMap(([, key, double, single, bare]) => {
      const value = double ?? single ?? bare;
      if (/^srcset$/i.test(key)) return value.split(',').map((each) => each.trim().split(/\s/)[0]);
      return /^href$/i.test(key) && !isLink ? [] : value;
    }),
  );
  const inCode = Array.from(live.matchAll(IN_CODE), ([, double, single, bare]) => double ?? single ?? bare);
  return [...inTags, ...inCode]
    .map((address) => address.split(/[?#]/)[0])
    .filter((path) => /^[^/:][^:]*$/.test(path));
}
