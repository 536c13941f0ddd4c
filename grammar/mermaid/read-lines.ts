import { Lexer, type IToken } from 'chevrotain';
import type { Diagnostics, Span } from '../diagnostic';
import { limitError, type Limits } from '../limits';
import { Locator } from '../locator';
import { FlowchartParser } from './parser';
import type { Line } from './syntax';
import { complain } from './syntax-errors';
import * as t from './tokens';

// Built on first use: Chevrotain's analysis would slow the start of every command.
let lexer: Lexer | undefined;
let parser: FlowchartParser | undefined;

// As in `--> B[Text]:::class`, with room to spare.
const TOKENS_PER_CONNECTION = 5;

/** Most errors show in a statement's last token. That spares the parser's exceptions, which are slow. */
const NEVER_LAST = new Set([t.Stray, t.Link, t.Pipes, t.And, t.Names]);

const standsAlone = (token: IToken): boolean =>
  token.tokenType === t.End ||
  token.tokenType === t.TagComment ||
  (token.tokenType === t.Header && token.payload !== undefined);

/** The tokens of each statement, with offsets that count from the start of `text`. */
function* statementsOf(text: string, from: number): Generator<IToken[]> {
  lexer ??= new Lexer(t.TOKENS, {
    positionTracking: 'onlyOffset',
    ensureOptimizations: true,
    skipValidations: true,
  });
  for (let offset = from; offset < text.length;) {
    const { tokens } = lexer.tokenize(text.slice(offset));
    const isCutBetweenStatements =
      tokens.at(-1)?.tokenType === t.Remainder && tokens.at(-2)?.tokenType === t.Break;
    const remainder = isCutBetweenStatements ? tokens.pop() : undefined;
    let statement: IToken[] = [];
    for (const token of tokens) {
      token.startOffset += offset;
      if (token.tokenType !== t.Break && !standsAlone(token)) {
        statement.push(token);
        continue;
      }
      if (statement.length > 0) yield statement;
      statement = [];
      if (token.tokenType !== t.Break) yield [token];
    }
    if (statement.length > 0) yield statement;
    offset = remainder ? offset + remainder.startOffset : text.length;
  }
}

/** The flowchart's statements from `from` on. One that cannot be read is reported and left out. */
export function* readLines(
  text: string,
  from: number,
  limits: Limits,
  diagnostics: Diagnostics,
): Generator<Line> {
  const locator = new Locator(text);
  const spanOf = (first: IToken, last = first): Span =>
    locator.span(first.startOffset, last.startOffset + last.image.length);
  t.batch.most = 16 * t.batch.usual + TOKENS_PER_CONNECTION * limits.connections;
  parser ??= new FlowchartParser();
  for (const tokens of statementsOf(text, from)) {
    const [first, last] = [tokens[0], tokens[tokens.length - 1]];
    if (last.tokenType === t.Remainder) throw limitError(limits, 'connections', spanOf(first));
    const span = spanOf(first, last);
    if (first.tokenType === t.TagComment) {
      yield { kind: 'tags', tags: first.payload as string[], span };
      continue;
    }
    let wrongAt = last.tokenType === t.Stray ? tokens.length - 1 : tokens.length;
    if (!NEVER_LAST.has(last.tokenType)) {
      parser.input = tokens;
      parser.spanOf = spanOf;
      const syntax = parser.statement();
      const error = parser.errors.at(0);
      if (!error) {
        yield Object.assign(syntax, { span });
        continue;
      }
      wrongAt = tokens.includes(error.token) ? tokens.indexOf(error.token) : tokens.length;
    }
    const { message, hint } = complain(tokens, wrongAt);
    diagnostics.report('syntax', spanOf(tokens.at(wrongAt) ?? last), message, hint);
    // Its `end` is still to come.
    if (first.tokenType === t.Subgraph) yield { kind: 'subgraph', classes: [], span };
  }
  parser.input = [];
}
