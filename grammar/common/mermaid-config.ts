// Mermaid's config is YAML in front matter, or something like JSON in a directive. Both are often sloppy, and only
// single values matter here, so one forgiving scanner reads them.
import type { Word } from '../ast';
import { readFrontMatter } from '../front-matter';
import { Locator } from '../locator';
import { endOfComment, matchAt } from './scan';

/** By paths such as `sequence.showSequenceNumbers`. */
export type MermaidConfig = ReadonlyMap<string, Word>;

const VALUE = String.raw`"([^"]*)"|'([^']*)'|([a-z]{1,9}\([^()\n]*\)|#?[^\s,{}#]*)`;
/** A key with its indent and its value, a brace, or a comment. */
const TOKEN = new RegExp(
  String.raw`(?:(^[ \t]*)|)(?<![\w-])["']?([\w-]+)["']?[ \t]*:[ \t]*(?:${VALUE})|[{}]|(?<!\S)#.*`,
  'gm',
);
const ROOT = /^(?:(?:init|initialize|config)\.)+/;
const DEEPEST = 6;

interface Level {
  key: string;
  indent: number;
  hasBrace?: boolean;
}

/** Gives each value's path, text and place in `block`. Outside braces, indents say what holds what. */
function* valuesIn(block: string): Generator<{ path: string; text: string; start: number; end: number }> {
  const levels: Level[] = [];
  let braces = 0;
  for (const { 0: found, 1: margin, 2: key, 3: double, 4: single, 5: bare, index } of block.matchAll(TOKEN)) {
    const last = levels.at(-1);
    if (found === '{') {
      braces++;
      if (last && !last.hasBrace) last.hasBrace = true;
      else levels.push({ key: '', indent: 0, hasBrace: true });
    } else if (found === '}' && braces > 0) {
      braces--;
      levels.length = levels.findLastIndex(({ hasBrace }) => hasBrace);
    } else if (key !== undefined) {
      const indent = braces > 0 ? 0 : (margin?.length ?? Infinity);
      for (let top; (top = levels.at(-1)) && !top.hasBrace && top.indent >= indent;) levels.pop();
      const text = (double ?? single ?? bare).trim();
      if (levels.push({ key, indent }) > DEEPEST || text === '') continue;
      const path = levels.flatMap((level) => level.key || []).join('.');
      yield { path, text, start: index + (margin?.length ?? 0), end: index + found.length };
    }
  }
}

/** A directive wins over the front matter, and a later one over an earlier. */
export function readMermaidConfig(text: string): MermaidConfig {
  const config = new Map<string, Word>();
  let locator: Locator | undefined;
  const read = (from: number, to: number): void => {
    for (const { path, text: value, start, end } of valuesIn(text.slice(from, to))) {
      if (!ROOT.test(path)) continue;
      const span = (locator ??= new Locator(text)).span(from + start, from + end);
      config.set(path.replace(ROOT, ''), { text: value, span });
    }
  };
  let at = readFrontMatter(text).end;
  read(0, at);
  if (!text.includes('%%{')) return config;
  for (let found; (found = matchAt(/^[ \t]*%%\{/gm, text, at));) {
    const start = found.index + found[0].length - 3;
    read(start, (at = endOfComment(text, start)));
  }
  return config;
}

export const isOn = (word: Word | undefined): boolean => word?.text.toLowerCase() === 'true';
