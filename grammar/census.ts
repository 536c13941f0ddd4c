// A parser reads a million connections in ten seconds or more, too long to wait for a refusal. The census reads
// only the plain start of each statement, in every dialect alike, and stops wherever it is unsure. So it may
// count too few, which leaves the refusal to the parser.
import { limitError, type Limits } from './limits';
import { Locator } from './locator';

/** The parser itself gets through a shorter text within a second. */
const LONG_TEXT = 2 ** 20;

const BLANK = /[ \t]*/y;
const ID = /[\w\u00c0-\uffff]+/y;
const OPENING = /[[({]{1,3}"?/y;
const REST_OF_SHAPE = /[^\n[\](){}"]*"?[\])}]{1,3}/y;
const PLAIN_WORDS = /[a-zA-Z\d\u00c0-\uffff ,.]*/y;
/** It may not count towards a name's length. */
const MARKUP = /<\/?(?:b|br|i|em|strong|u|span|p|div)\b[^<>\n"]*>|[&#]\w+;|[-_*`']/y;
const ARROW = /(?:[<*|}][|o]?)?(?:--+|==+|-\.+-|\.\.|-(?=>))(?:[o|][{|]|\|?>{1,2})?/y;
const PIPED_LABEL = /\|[^|\n]*\|/y;
/** In Mermaid, the word after one of these is a label. */
const HALF_ARROWS = new Set(['--', '==']);

class Census {
  private readonly text: string;
  private readonly limits: Limits;
  private readonly ids = new Set<string>();
  private connections = 0;
  private at = 0;

  constructor(text: string, limits: Limits) {
    this.text = text;
    this.limits = limits;
  }

  run(): void {
    const { text } = this;
    while (this.at < text.length) {
      this.readStatement();
      this.at = (text[this.at] === ';' ? this.at : text.indexOf('\n', this.at)) + 1 || text.length;
    }
  }

  private readStatement(): void {
    for (let isFirst = true; ; isFirst = false) {
      this.skip(BLANK);
      const start = this.at;
      if (!this.skip(ID)) return;
      const end = this.at;
      const hasShape = this.skip(OPENING);
      // It may be a macro or a method, whose arguments are no name.
      const isCall = isFirst && this.text[end] === '(';
      const isClosed = !hasShape || this.readName(isCall);
      if (isClosed) this.skip(BLANK);
      const arrowStart = this.at;
      const hasArrow = isClosed && this.skip(ARROW);
      // A word alone may be a keyword, and a letter that touches an arrow may be its head.
      const isNode = isFirst ? hasArrow || (hasShape && !isCall) : /[ \t>|]/.test(this.text[start - 1]);
      if (isNode && this.ids.add(this.text.slice(start, end)).size > this.limits.nodes)
        this.refuse('nodes', start, end);
      if (!hasArrow) return;
      if (++this.connections > this.limits.connections) this.refuse('connections', arrowStart, this.at);
      if (HALF_ARROWS.has(this.text.slice(arrowStart, this.at))) return;
      this.skip(PIPED_LABEL);
    }
  }

  /** Whether it got to the end of the shape. */
  private readName(isCall: boolean): boolean {
    const start = this.at;
    let letters = 0;
    do {
      const from = this.at;
      this.skip(PLAIN_WORDS);
      // Runs of spaces may shrink.
      for (let at = from; at < this.at; at++) if (this.text[at] !== ' ') letters++;
    } while (this.skip(MARKUP));
    // Before a colon stands a type.
    if (letters > this.limits.nameLength && this.text[this.at] !== ':' && !isCall)
      this.refuse('nameLength', start, this.at);
    return this.skip(REST_OF_SHAPE);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  private refuse(limit: keyof Limits, start: number, end: number): never {
    throw limitError(this.limits, limit, new Locator(this.text.slice(0, end)).span(start, end));
  }
}

/** Throws for a long text that is plainly past a limit. */
export function takeCensus(text: string, limits: Limits, shortest = LONG_TEXT): void {
  if (text.length >= shortest) new Census(text, limits).run();
}
