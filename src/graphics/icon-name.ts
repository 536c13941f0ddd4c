// The forms that an icon's name can have.

export type IconName =
  /** A logo or a symbol. */
  | { form: 'word'; word: string }
  /** One of Mermaid's `fa:fa-car`. */
  | { form: 'font'; prefix: string; word: string }
  | { form: 'pack'; prefix: string; word: string }
  | { form: 'file'; path: string }
  | { form: 'data' }
  /** On a network, or from a disk's root. */
  | { form: 'address' };

const FONT = /^(?:(fa[bdklrst]?):(?:fa-)?|fa-)([\w-]+)$/;
/** Iconify's own rule for a prefix, which no path can pass. */
const PACK = /^([a-z\d]+(?:-[a-z\d]+)*):([\w-]+)$/;
/** Far more than any real name. Its prefix becomes a folder's name. */
const LONGEST_IN_PACK = 200;
const ADDRESS = /^(?:[a-z][a-z\d+.-]*:)?[/\\]|^file:/i;
const FILE = /[/\\]|\.(?:svg|png|jpe?g|gif|webp|ico)$/i;

export function readIconName(written: string): IconName {
  if (/^data:[\w+-]+\//i.test(written)) return { form: 'data' };
  const font = FONT.exec(written);
  if (font) return { form: 'font', prefix: font[1] ?? 'fa', word: font[2] };
  const pack = written.length <= LONGEST_IN_PACK && PACK.exec(written);
  if (pack) return { form: 'pack', prefix: pack[1], word: pack[2] };
  if (ADDRESS.test(written)) return { form: 'address' };
  return FILE.test(written) ? { form: 'file', path: written } : { form: 'word', word: written };
}

/** Only a host can get it. */
export const needsLoading = ({ form }: IconName): boolean => form === 'file' || form === 'pack';
