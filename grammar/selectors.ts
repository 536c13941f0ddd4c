// One reader of selectors, for the lexer and for the text that a query is given.
import type { Rule, Selector, Word } from './ast';
import { NOWHERE, quote, type Span } from './diagnostic';
import { idEnd, maybeQuoted, patternEnd, skipSpaces, stringEnd } from './merfolk/scan';

export type SelectorPart = 'keyword' | 'id' | 'path' | 'tag' | 'key' | 'equals' | 'value';

/** Is told of each part in turn, and says where it stands. */
export type PartObserver = (start: number, end: number, part: SelectorPart) => Span;

export const REACHES = ['around', 'upstream', 'downstream'] as const;

export const SELECTOR_FORMS =
  'A selector is an id, a type, #tag, key=value, around X, upstream X, downstream X or flow "Name"';

const STEPS = /\d{1,9}(?![^\s,;{:%-])/y;
/** These go on with the statement, so `upstream unless gate` starts with a node. */
const CLAUSE = /(?:unless|as)[^\S\n]+[^\s,;{:%-]/y;

const nameEnd = (text: string, start: number): number =>
  text.startsWith('//', start) ? -1 : Math.max(idEnd(text, start), stringEnd(text, start));

const through = (first: Span, last: Span): Span => ({
  ...first,
  endLine: last.endLine,
  endColumn: last.endColumn,
});

class Scanner {
  end = -1;
  private readonly text: string;
  private readonly observe: PartObserver;

  constructor(text: string, observe: PartObserver) {
    this.text = text;
    this.observe = observe;
  }

  selector(start: number): Selector | undefined {
    const { text } = this;
    const wordEnd = idEnd(text, start);
    const kind = REACHES.find((reach) => reach.length === wordEnd - start && text.startsWith(reach, start));
    const next = kind ? this.operandAfter(wordEnd) : -1;
    if (!kind || next < 0) return this.simple(start);
    const keyword = this.word(start, wordEnd, 'keyword');
    const of = this.simple(next) as Selector;
    const stepsAt = skipSpaces(text, this.end);
    const stepsEnd = stepsAt > this.end ? patternEnd(STEPS, text, stepsAt) : -1;
    const steps = stepsEnd < 0 ? undefined : this.word(stepsAt, stepsEnd, 'value');
    const span = through(keyword.span, (steps ?? of).span);
    return { kind, keyword, of, steps, text: text.slice(start, this.end), span };
  }

  private simple(start: number): Selector | undefined {
    const { text } = this;
    const isTag = text[start] === '#';
    const end = nameEnd(text, isTag ? start + 1 : start);
    if (end < 0) return undefined;
    if (isTag) {
      const { span } = this.word(start, end, 'tag');
      return { kind: 'tag', text: maybeQuoted(text.slice(start + 1, end)), span };
    }
    const path = text.slice(start, end) === 'flow' ? this.operandAfter(end) : -1;
    if (path >= 0 && text[path] !== '#') {
      const keyword = this.word(start, end, 'keyword');
      return { kind: 'flow', keyword, ...this.word(path, nameEnd(text, path), 'path') };
    }
    const equals = skipSpaces(text, end);
    const value = text[equals] === '=' ? skipSpaces(text, equals + 1) : -1;
    if (value < 0 || nameEnd(text, value) < 0) return { kind: 'name', ...this.word(start, end, 'id') };
    const key = this.word(start, end, 'key');
    this.word(equals, equals + 1, 'equals');
    return { kind: 'property', key, ...this.word(value, nameEnd(text, value), 'value') };
  }

  private operandAfter(end: number): number {
    const { text } = this;
    const next = skipSpaces(text, end);
    const isOperand = next > end && nameEnd(text, text[next] === '#' ? next + 1 : next) >= 0;
    return isOperand && patternEnd(CLAUSE, text, next) < 0 ? next : -1;
  }

  private word(start: number, end: number, part: SelectorPart): Word {
    this.end = end;
    return { text: maybeQuoted(this.text.slice(start, end)), span: this.observe(start, end, part) };
  }
}

/** The selector that starts at `start`, if one does. */
export function scanSelector(
  text: string,
  start: number,
  observe: PartObserver = () => NOWHERE,
): { selector: Selector; end: number } | undefined {
  const scanner = new Scanner(text, observe);
  const selector = scanner.selector(start);
  return selector && { selector, end: scanner.end };
}

/** Selectors with commas between them. Undefined if the text is anything else. */
export function readSelectors(text: string): Selector[] | undefined {
  const selectors: Selector[] = [];
  for (let at = 0; ; at++) {
    const found = scanSelector(text, skipSpaces(text, at));
    if (!found) return undefined;
    selectors.push(found.selector);
    at = skipSpaces(text, found.end);
    if (text[at] !== ',') return at === text.length ? selectors : undefined;
  }
}

/** As it is written, for a message. */
export function showSelector(selector: Selector): string {
  const name = (text: string): string => (idEnd(text, 0) === text.length ? text : quote(text));
  if ('of' in selector) return selector.text;
  if (selector.kind === 'flow') return `flow ${quote(selector.text)}`;
  if (selector.kind === 'property') return `${name(selector.key.text)}=${name(selector.text)}`;
  return `${selector.kind === 'tag' ? '#' : ''}${name(selector.text)}`;
}

/** A rule without its reason. `textOf` writes each selector. */
export function showRule({ form, from, to, unless }: Rule, textOf = showSelector): string {
  const clause = (word: string, selectors: Selector[]): string =>
    selectors.length > 0 ? `${word} ${selectors.map((each) => textOf(each)).join(', ')}` : '';
  return `forbid ${form}${clause(form === 'cycles' ? ' in' : '', from)}${clause(' -->', to)}${clause(' unless', unless)}`;
}
