/** What the line that opens a fence says. */
export interface FenceInfo {
  /** In lower case. */
  language: string;
  /** `key=value` pairs; a string on its own is the `title`. */
  options: Map<string, string>;
}

/** `merfolk`, VitePress's `merfolk:no-line-numbers`, MyST's and Quarto's `{merfolk}`, Pandoc's `{ #id .merfolk }`. */
const LANGUAGE = /^\s*(?:\{\s*(?:#\S+\s+)?\.?)?([^\s"'{}[:,]*)/;
const OPTION = /(?:([\w-]{1,40})=)?(?:"([^"]*)"|'([^']*)'|“([^“”]*)”)|([\w-]{1,40})=([^\s,}]*)/g;
/** VitePress's switch, whose `=2` is no option of ours. */
const LINE_NUMBERS = /:(?:no-)?line-numbers(?:=\d*)?/;

export function readFenceInfo(info: string): FenceInfo {
  const [start, language] = LANGUAGE.exec(info) as RegExpExecArray;
  const options = new Map<string, string>();
  const rest = info.slice(start.length).replace(LINE_NUMBERS, '');
  for (const [, key, double, single, curly, bareKey, bare] of rest.matchAll(OPTION)) {
    options.set(key ?? bareKey ?? 'title', double ?? single ?? curly ?? bare);
  }
  return { language: language.toLowerCase(), options };
}
