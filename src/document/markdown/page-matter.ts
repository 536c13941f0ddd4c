import { parseDocument, type Scalar, type YAMLMap } from 'yaml';
import { readFrontMatter } from '../../../grammar/front-matter';

/** What a page's front matter says. */
export interface PageMatter {
  /** The keys at its top that have a single value, as text. */
  fields: ReadonlyMap<string, string>;
  /** Why it is no YAML, if it is none. Its lines of `key: value` are read all the same. */
  fault?: string;
}

/** In characters. The parser takes seconds for a megabyte, and no page says that much of itself. */
const LONGEST_YAML = 100_000;
/** Hugo's and Zola's. */
const TOML = /^\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+[ \t]*(?:\n|$)/;
const LINE = /^([\w-]+)[ \t]*[:=][ \t]*(?:"(.*)"|'(.*)'|(.*))/gm;

/** The offset of the first line after it; 0 when there is none. */
export const matterEnd = (text: string): number =>
  readFrontMatter(text).end || (TOML.exec(text)?.[0].length ?? 0);

const looseFields = (body: string): Map<string, string> =>
  new Map(
    Array.from(body.matchAll(LINE), ([, key, double, single, bare]) => [
      key,
      double ?? single ?? bare.trim(),
    ]),
  );

/** `text` has LF line ends. */
export function pageMatter(text: string): PageMatter {
  const { end } = readFrontMatter(text);
  // Keys after a `[table]` are that table's.
  if (end === 0) return { fields: looseFields(TOML.exec(text)?.[1].split(/^\[/m)[0] ?? '') };
  const body = text.slice(text.indexOf('---') + 3, text.lastIndexOf('\n', end - 2) + 1);
  if (body.length > LONGEST_YAML) return { fields: looseFields(body) };
  const document = parseDocument(body, { schema: 'failsafe', prettyErrors: false, uniqueKeys: false });
  if (document.errors.length > 0) return { fields: looseFields(body), fault: document.errors[0].message };
  const fields = new Map<string, string>();
  for (const { key, value } of (document.contents as YAMLMap<Scalar | null, Scalar | null> | null)?.items ??
    [])
    if (typeof key?.value === 'string' && typeof value?.value === 'string')
      fields.set(key.value, value.value.replace(/\s+/g, ' ').trim());
  // `title: [WIP]` is a list, but was hardly meant as one.
  const title = fields.get('title') ?? looseFields(body).get('title');
  return { fields: title ? fields.set('title', title) : fields };
}

/** The field that keeps a page out of a site, as Docusaurus, Starlight, Hugo and Jekyll write it. */
export function draftMark({ fields }: PageMatter): string | undefined {
  if (/^(?:true|yes|on)\b/i.test(fields.get('draft') ?? '')) return 'draft: true';
  return /^(?:false|no|off)\b/i.test(fields.get('published') ?? '') ? 'published: false' : undefined;
}
