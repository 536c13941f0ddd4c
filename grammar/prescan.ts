// A parser reads a million connections in ten seconds or more, too long to wait for a refusal. The prescan reads
// only the plain start of each statement, in every dialect alike, and stops wherever it is unsure. So it may
// count too few, which leaves the refusal to the parser.
import { isFlowchart, otherMermaidKind } from './dialect';
import { limitError, type Limits } from './limits';
import { Locator } from './locator';
import { deepMember, deepSubgraph } from './prescan-nesting';

/** The parser itself gets through a shorter text within a second. */
const LONG_TEXT = 2 ** 20;

/** A word, a path as scanners write it, or a string without escapes. The bound spares the matcher's stack. */
const ID = /(?:@|\.{0,2}\/)?[\w$\u00c0-\uffff]+(?:[-./][\w$\u00c0-\uffff]+){0,99}|"[^"\\\n]+"/y;
const AMPERSAND = /&(?=[ \t])/y;
const OPENING = /[[({]{1,3}"?/y;
const REST_OF_SHAPE = /[^\n[\](){}"]*"?[\])}]{1,3}/y;
const PLAIN_WORDS = /[a-zA-Z\d\u00c0-\uffff ,.]*/y;
/** It may not count towards a name's length. */
const MARKUP = /<\/?(?:b|br|i|em|strong|u|span|p|div)\b[^<>\n"]*>|[&#]\w+;|[-_*`']/y;
const ARROW = /(?:[<*|}][|o]?)?(?:--+|==+|-\.+-|\.\.|-(?=>))(?:[o|][{|]|\|?>{1,2})?/y;
const PIPE = /[ \t]*\|"?/y;
const REST_OF_PIPES = /[^|\n]*\|/y;
const COLON = /:[ \t]*"?/y;
/** A string before a word is a multiplicity, as in `A --> "many" B`. */
const WORD = /[\w`\u00c0-\uffff]/y;
/** In Mermaid, the word after one of these is a label. */
const HALF_ARROWS = new Set(['--', '==']);

class Prescan {
  private readonly text: string;
  private readonly limits: Limits;
  /** Outside Merfolk and flowcharts, `R & D` is one name. */
  private readonly hasGroups: boolean;
  private readonly ids = new Set<string>();
  private connections = 0;
  private at = 0;

  constructor(text: string, limits: Limits) {
    this.text = text;
    this.limits = limits;
    this.hasGroups = otherMermaidKind(text) === undefined;
  }

  run(): void {
    const { text } = this;
    while (this.at < text.length) {
      this.readStatement();
      this.at = (text[this.at] === ';' ? this.at : text.indexOf('\n', this.at)) + 1 || text.length;
    }
    const deep =
      this.hasGroups && (isFlowchart(text) ? deepSubgraph : deepMember)(text, this.limits.nestingDepth);
    if (deep) this.refuse('nestingDepth', deep.index!, deep.index! + deep[0].length);
  }

  private readStatement(): void {
    // The nodes before the last arrow, and those read since: `&` joins each of the one to each of the other.
    for (let sources = 0, group = 1; this.readNode(sources === 0);) {
      const start = this.at;
      if (this.hasGroups && this.skip(AMPERSAND)) {
        group++;
        this.connect(sources, start);
      } else if (this.skip(ARROW)) {
        [sources, group] = [group, 1];
        this.connect(sources, start);
        if (HALF_ARROWS.has(this.text.slice(start, this.at))) return;
        if (!this.skip(PIPE)) continue;
        this.readName();
        if (!this.skip(REST_OF_PIPES)) return;
      } else {
        if (sources > 0 && this.skip(COLON)) this.readName();
        return;
      }
    }
  }

  /** Whether it got to the end of the node, and past the blanks after it. */
  private readNode(isFirst: boolean): boolean {
    const { text } = this;
    this.skipBlanks();
    const start = this.at;
    if (!this.skip(ID)) return false;
    const end = this.at;
    const isQuoted = text[start] === '"';
    const hasShape = this.skip(OPENING);
    // It may be a macro or a method, whose arguments are no name.
    const isCall = isFirst && text[end] === '(';
    if (hasShape && !isCall) this.readName();
    const isClosed = !hasShape || this.skip(REST_OF_SHAPE);
    if (isClosed) this.skipBlanks();
    if (isQuoted && !hasShape && this.isAt(WORD)) return false;
    // A word alone may be a keyword, and a letter that touches an arrow may be its head.
    const isNode = isFirst
      ? (hasShape && !isCall) || (isClosed && this.isAt(ARROW))
      : /[ \t>|]/.test(text[start - 1]);
    if (isNode) this.ids.add(isQuoted ? text.slice(start + 1, end - 1) : text.slice(start, end));
    if (this.ids.size > this.limits.nodes) this.refuse('nodes', start, end);
    return isClosed;
  }

  /** As far as a name or a label is plain. */
  private readName(): void {
    const start = this.at;
    let letters = 0;
    do {
      const from = this.at;
      this.skip(PLAIN_WORDS);
      // Runs of spaces may shrink.
      for (let at = from; at < this.at; at++) if (this.text[at] !== ' ') letters++;
    } while (this.skip(MARKUP));
    // Before a colon stands a type.
    if (letters > this.limits.nameLength && this.text[this.at] !== ':')
      this.refuse('nameLength', start, this.at);
  }

  private connect(count: number, start: number): void {
    if ((this.connections += count) > this.limits.connections) this.refuse('connections', start, this.at);
  }

  private skipBlanks(): void {
    while (this.text[this.at] === ' ' || this.text[this.at] === '\t') this.at++;
  }

  private isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private skip(pattern: RegExp): boolean {
    const isFound = this.isAt(pattern);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  private refuse(limit: keyof Limits, start: number, end: number): never {
    throw limitError(this.limits, limit, new Locator(this.text.slice(0, end)).span(start, end));
  }
}

/** Throws for a long text that is plainly past a limit. */
export function prescan(text: string, limits: Limits, shortest = LONG_TEXT): void {
  if (text.length >= shortest) new Prescan(text, limits).run();
}
