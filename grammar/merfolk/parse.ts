import { Lexer, type IToken } from 'chevrotain';
import type { Diagram, Statement } from '../ast';
import { Diagnostics, NOWHERE } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import { limitError, type LimitMeter } from '../limits';
import { Locator } from '../locator';
import { withoutStackTraces } from '../without-stack-traces';
import { explain } from './explain';
import { MerfolkParser } from './parser';
import { StatementReader } from './statements';
import { endsStatement, isNeverValid, MODES } from './tokens';

// The text is read a piece at a time, so that its tokens are never all in memory at once.
const PIECE = 1 << 15;
const TOKENS_PER_CONNECTION = 4;

let tools: { lexer: Lexer; parser: MerfolkParser } | undefined;

function createTools(): NonNullable<typeof tools> {
  const options = {
    positionTracking: 'onlyOffset',
    skipValidations: true,
    ensureOptimizations: true,
  } as const;
  return {
    lexer: new Lexer({ modes: MODES, defaultMode: 'statement' }, options),
    parser: new MerfolkParser(),
  };
}

function splitStatements(tokens: IToken[]): IToken[][] {
  const statements: IToken[][] = [];
  let start = 0;
  for (let at = 0; at <= tokens.length; at++) {
    if (at < tokens.length && !endsStatement(tokens[at].tokenType)) continue;
    if (at > start) statements.push(tokens.slice(start, at));
    start = at + 1;
  }
  return statements;
}

/** A statement that cannot be read gets a diagnostic, and the next one is read all the same. */
export function parseMerfolk(text: string, meter: LimitMeter): Diagram {
  const { lexer, parser } = (tools ??= createTools());
  const diagnostics = new Diagnostics();
  const locator = new Locator(text);
  const reader = new StatementReader(locator, diagnostics);
  const { end: start, title } = readFrontMatter(text);
  const statements: Statement[] = [];
  if (title)
    statements.push({ kind: 'header', key: 'title', value: title, span: locator.span(0, start - 1) });

  const parseStatement = (tokens: IToken[], piece: string): void => {
    // Past the cap an error is only counted, and a stray character is always one.
    if (diagnostics.isFull('syntax') && tokens.some(isNeverValid))
      return diagnostics.report('syntax', NOWHERE, '');
    parser.input = tokens;
    const syntax = parser.statement();
    const error = parser.errors.at(0);
    if (error) {
      const at = tokens.indexOf(error.token);
      const { first, last, message, hint } = explain(tokens, at < 0 ? tokens.length : at, piece);
      return diagnostics.report('syntax', reader.spanOf(first, last), message, hint);
    }
    for (const statement of reader.read(syntax, reader.spanOf(tokens[0], tokens[tokens.length - 1]))) {
      meter.count(statement);
      statements.push(statement);
    }
  };

  const mostTokens = TOKENS_PER_CONNECTION * meter.limits.connections + PIECE;
  for (let at = start, size = PIECE; at < text.length;) {
    const piece = text.slice(at, at + size);
    const found = splitStatements(lexer.tokenize(piece).tokens);
    const isLast = at + piece.length === text.length;
    reader.base = at;
    const endless = found.find(({ length }) => length > mostTokens);
    if (endless) throw limitError(meter.limits, 'connections', reader.spanOf(endless[0]));
    const tokenCount = found.reduce((sum, { length }) => sum + length, 1);
    // The cut may fall in the last statement, or hide that it continues the one before. Both are read again.
    const resume = isLast ? piece.length : (found.splice(-2).at(0)?.[0].startOffset ?? 0);
    withoutStackTraces(() => found.forEach((tokens) => parseStatement(tokens, piece)));
    // A long statement needs a longer piece, but not one far past what the limit allows.
    size = resume > 0 ? PIECE : Math.ceil(size * Math.max(1.1, Math.min(4, mostTokens / tokenCount)));
    at += resume;
  }
  parser.input = [];
  return { dialect: 'merfolk', statements, diagnostics: diagnostics.list() };
}
