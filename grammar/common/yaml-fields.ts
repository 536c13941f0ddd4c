import { matchAt } from './scan';

const KEY = /(?<![\w-])["']?([\w-]+)["']?[ \t]*:[ \t]*/g;
const DOUBLE_QUOTED = /"([^]*?)(?<!\\)"/y;
const SINGLE_QUOTED = /'(.*?)'(?=[ \t]*(?:[,#]|$))/my;
const BLOCK_START = /([|>])[+-]?[ \t]*(?=\n)/y;
/** Up to a comment, or a comma before the next key or the line's end. */
const BARE = /(.*?)(?:[ \t]#.*|,[ \t]*(?=[\w-]+:|$)|$)/my;

function readBlock(text: string, start: RegExpExecArray): [value: string, end: number] {
  const indentOf = (line: string): number => line.search(/\S|$/);
  const depth = indentOf(text.slice(text.lastIndexOf('\n', start.index) + 1, start.index));
  const lines: string[] = [];
  let end = start.index + start[0].length;
  for (let line; (line = matchAt(/\n(.*)/y, text, end)); end += line[0].length) {
    if (line[1].trim() !== '' && indentOf(line[1]) <= depth) break;
    lines.push(line[1].trim());
  }
  return [lines.join(start[1] === '|' ? '\n' : ' ').trim(), end];
}

/** The YAML scalar at `at`, and where it ends. */
function readScalar(text: string, at: number): [value: string, end: number] {
  const block = matchAt(BLOCK_START, text, at);
  if (block) return readBlock(text, block);
  const double = matchAt(DOUBLE_QUOTED, text, at);
  if (double) return [double[1].replace(/\\(["\\])/g, '$1'), at + double[0].length];
  const single = matchAt(SINGLE_QUOTED, text, at);
  if (single) return [single[1].replaceAll("''", "'"), at + single[0].length];
  const bare = matchAt(BARE, text, at);
  return [bare?.[1].trim() ?? '', at + (bare?.[0].length ?? 0)];
}

/** The flat `key: value` pairs of `@{ … }`, which is all the YAML that a flowchart's nodes use. */
export function readFields(text: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (let key = matchAt(KEY, text, 0); key;) {
    const [value, end] = readScalar(text, key.index + key[0].length);
    fields.set(key[1], value);
    key = matchAt(KEY, text, end);
  }
  return fields;
}
