import type { IToken } from 'chevrotain';
import type { Diagnostics, Span } from '../diagnostic';
import { limitError, type Limits } from '../limits';
import { Locator } from '../locator';
import { StatementLexer } from '../statement-lexer';
import { FlowchartParser } from './parser';
import type { Line } from './syntax';
import { complain } from './syntax-errors';
import * as t from './tokens';

// Built on first use: Chevrotain's analysis would slow the start of every command.
let lexer: StatementLexer | undefined;
let parser: FlowchartParser | undefined;

/** Most errors show in a statement's last token. That spares the parser's exceptions, which are slow. */
const NEVER_LAST = new Set([t.Stray, t.Link, t.Pipes, t.And, t.Names]);

const standsAlone = (token: IToken): boolean =>
  token.tokenType === t.End ||
  token.tokenType === t.TagComment ||
  (token.tokenType === t.Header && token.payload !== undefined);

/** Some statements need no line end or `;` after them. */
function* parted(statements: Iterable<IToken[]>): Generator<IToken[]> {
  for (const tokens of statements) {
    let start = 0;
    for (let at = 0; at < tokens.length; at++) {
      if (!standsAlone(tokens[at])) continue;
      if (at > start) yield tokens.slice(start, at);
      yield [tokens[at]];
      start = at + 1;
    }
    if (start < tokens.length) yield start === 0 ? tokens : tokens.slice(start);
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
  const refuse = (first: IToken): never => {
    throw limitError(limits, 'connections', spanOf(first));
  };
  lexer ??= new StatementLexer(t.LEXICON);
  parser ??= new FlowchartParser();
  for (const tokens of parted(lexer.statements(text, from, limits.connections, refuse))) {
    const [first, last] = [tokens[0], tokens[tokens.length - 1]];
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
