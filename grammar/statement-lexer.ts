import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { ANY } from './any-character';
import type { Span } from './diagnostic';
import { limitError, type Limits } from './limits';

export interface Lexicon {
  /** Each mode's tokens in the order in which they are tried. A statement starts in the first mode. */
  modes: Record<string, TokenType[]>;
  /** The tokens that end a statement. */
  ends: readonly TokenType[];
  /** The tokens that each add at least one connection: arrows and `&`. */
  joints: readonly TokenType[];
}

/** A run of the lexer stops at the first statement's end past this many tokens. */
const BATCH = 1024;
/** A statement this short is always parsed, which counts its connections exactly. */
const SHORT = 1 << 15;
/** As in `--> B[Text]:::class`. */
const TOKENS_PER_JOINT = 4;

/** Lexes a batch of statements at a time, so that a big file's tokens are never all in memory at once. */
export class StatementLexer {
  private readonly lexer: Lexer;
  private readonly lexicon: Lexicon;
  /** Takes the rest of the text, which is the only way to stop Chevrotain. */
  private readonly pause = createToken({
    name: 'Pause',
    line_breaks: false,
    start_chars_hint: ANY,
    pattern: (text, at, before) => (this.mustPause(before) ? [text.slice(at)] : null),
  });
  private mostConnections = 0;
  /** How many of this run's tokens have been counted, where its open statement starts, and its joints. */
  private tally = { counted: 0, start: 0, joints: 0 };

  constructor(lexicon: Lexicon) {
    const modes = Object.entries(lexicon.modes).map(([name, types]): [string, TokenType[]] => [
      name,
      [this.pause, ...types],
    ]);
    this.lexicon = lexicon;
    this.lexer = new Lexer(
      { modes: Object.fromEntries(modes), defaultMode: modes[0][0] },
      { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations: true },
    );
  }

  /**
   * The tokens of each statement from `from` on, with offsets that count from the start of `text`.
   * A statement too long for the limit of connections is not read to its end, but refused at its first token.
   */
  *statements(
    text: string,
    from: number,
    limits: Limits,
    spanOf: (token: IToken) => Span,
  ): Generator<IToken[]> {
    for (let offset = from; offset < text.length;) {
      this.mostConnections = limits.connections;
      this.tally = { counted: 0, start: 0, joints: 0 };
      const { tokens } = this.lexer.tokenize(text.slice(offset));
      const pause = tokens.at(-1)?.tokenType === this.pause ? tokens.pop() : undefined;
      let start = 0;
      for (let at = 0; at < tokens.length; at++) {
        tokens[at].startOffset += offset;
        if (!this.lexicon.ends.includes(tokens[at].tokenType)) continue;
        if (at > start) yield tokens.slice(start, at);
        start = at + 1;
      }
      if (start < tokens.length && pause) throw limitError(limits, 'connections', spanOf(tokens[start]));
      if (start < tokens.length) yield tokens.slice(start);
      offset = pause ? offset + pause.startOffset : text.length;
    }
  }

  /** All tokens, for a lexicon without `ends`, whose statements the caller cuts. */
  *batches(text: string): Generator<IToken[]> {
    for (let offset = 0; offset < text.length;) {
      const { tokens } = this.lexer.tokenize(text.slice(offset));
      const pause = tokens.at(-1)?.tokenType === this.pause ? tokens.pop() : undefined;
      for (const token of tokens) token.startOffset += offset;
      yield tokens;
      offset = pause ? offset + pause.startOffset : text.length;
    }
  }

  private mustPause(tokens: readonly IToken[]): boolean {
    if (tokens.length <= BATCH) return false;
    if (this.lexicon.ends.length === 0) return true;
    const { tally, lexicon } = this;
    for (; tally.counted < tokens.length; tally.counted++) {
      const { tokenType } = tokens[tally.counted];
      if (lexicon.ends.includes(tokenType)) [tally.start, tally.joints] = [tally.counted + 1, 0];
      else if (lexicon.joints.includes(tokenType)) tally.joints++;
    }
    const length = tokens.length - tally.start;
    const most = SHORT + this.mostConnections;
    return length === 0 || tally.joints > most || length > most + TOKENS_PER_JOINT * tally.joints;
  }
}

/** Where a token parts two statements on one line: it is the `last` of one, one `alone`, or stands `between` them. */
export type Cut = 'last' | 'alone' | 'between';

/** Some statements need no line end or `;` after them. */
export function* parted(
  statements: Iterable<IToken[]>,
  cutAt: (token: IToken) => Cut | undefined,
): Generator<IToken[]> {
  for (const tokens of statements) {
    let start = 0;
    for (let at = 0; at < tokens.length; at++) {
      const cut = cutAt(tokens[at]);
      if (cut === undefined) continue;
      const end = cut === 'last' ? at + 1 : at;
      if (end > start) yield tokens.slice(start, end);
      if (cut === 'alone') yield [tokens[at]];
      start = at + 1;
    }
    if (start < tokens.length) yield start === 0 ? tokens : tokens.slice(start);
  }
}
