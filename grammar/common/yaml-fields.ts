import { parseDocument, type Scalar, type YAMLMap } from 'yaml';
import { aroundFormulas } from '../labels/formulas';

/** In characters. The parser recurses, and takes seconds for a megabyte. */
const LONGEST_YAML = 2000;
const QUOTED = /(?<!\\)"[^]*?(?<!\\)"/g;
/** A key, and a string, a block, or all up to a comma before the next key. */
const LOOSE_FIELD =
  /(?<![\w-])["']?([\w-]+)["']?[ \t]*:[ \t]*(?:"([^]*?)(?<!\\)"|'(.*?)'(?=[ \t]*(?:[,#]|$))|[|>][+-]? *\n([ \t]+)(.*(?:\n\4.*){0,999})|(.*?)(?=[ \t]#|,[ \t]*(?:["']?[\w-]+["']?:|$)|$))/gm;

/** Whether it means what it shows: `*bold*` would be an alias, and a comma at a line's end part of the value. */
function isText(node: unknown): node is Scalar<string> {
  const { value, type, anchor, tag } = (node ?? {}) as Scalar;
  return typeof value === 'string' && !anchor && !tag && !(type === 'PLAIN' && /^$|,$/.test(value));
}

/** As in Mermaid, one line is a flow mapping, and a string keeps its line breaks. So it does the backslashes of a path or a formula. */
function readYaml(written: string): [string, string][] | undefined {
  const text = written.replace(QUOTED, (string) =>
    aroundFormulas(
      string,
      (words) => words.replace(/\\["\\]|\\u[\da-f]{4}|(\\)/gi, (escape, lone) => (lone ? '\\\\' : escape)),
      (formula) => formula.replace(/\\(?!")/g, '\\\\'),
    )
      .join('')
      .replaceAll('\n', '\\n'),
  );
  const { errors, contents } = parseDocument(text.includes('\n') ? text : `{${text}}`, {
    schema: 'failsafe',
  });
  const pairs =
    errors.length === 0 ? (contents as YAMLMap<Scalar<string>, Scalar<string>> | null)?.items : undefined;
  return pairs?.every(({ key, value }) => isText(key) && /^[\w-]+$/.test(key.value) && isText(value))
    ? pairs.map(({ key, value }) => [key.value, value!.value])
    : undefined;
}

/** The `key: value` pairs of `@{ … }`. People also write what is no YAML, such as `shape:rect` and `label: Yes, or no`. */
export const readFields = (text: string): Map<string, string> =>
  new Map(
    (text.length <= LONGEST_YAML && readYaml(text)) ||
      Array.from(text.matchAll(LOOSE_FIELD), ([, key, double, single, , block, bare]) => [
        key,
        double?.replace(/\\(["\\])/g, '$1') ?? single?.replaceAll("''", "'") ?? (block ?? bare).trim(),
      ]),
  );
