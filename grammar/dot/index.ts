// DOT's tokens are cut into clauses, each a statement or its part between two braces, and each clause is parsed
// alone. graph.ts applies them as Graphviz does, and statements.ts turns the result into the AST. src/formats/dot/
// writes DOT with this folder's tables of shapes and arrowheads.
import { tokenMatcher, type IToken } from 'chevrotain';
import type { Diagram } from '../ast';
import { NOWHERE, quote, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import { Locator } from '../locator';
import { StatementLexer } from '../statement-lexer';
import { withoutStackTraces } from '../without-stack-traces';
import { clausesOf } from './clauses';
import { explain } from './explain';
import { DotGraph } from './graph';
import { DotParser } from './parser';
import { statementsOf, themeOf } from './statements';
import type { Clause } from './syntax';
import * as t from './tokens';

let built: { lexer: StatementLexer; parser: DotParser } | undefined;

const HEADER_WORDS = [t.Strict, t.Graph, t.Digraph];

class Reading {
  private readonly graph: DotGraph;
  private readonly parser: DotParser;
  private hasBegun = false;
  /** What else is wrong on this line most likely follows from its first error. */
  private faultyLine = 0;

  constructor(graph: DotGraph, parser: DotParser) {
    this.graph = graph;
    this.parser = parser;
  }

  /** Whether the graph goes on. */
  take(tokens: IToken[]): boolean {
    const { graph } = this;
    if (this.hasBegun && !graph.isOpen) return this.refuseRest(tokens);
    const clause = this.parse(tokens) ?? this.bracesOf(tokens);
    if (clause?.kind === 'header') graph.begin(clause);
    else if (clause?.kind === 'defaults') graph.setDefaults(clause);
    else if (clause) graph.addChain(clause);
    this.hasBegun ||= graph.isOpen;
    return (
      graph.isOpen ||
      tokens[0].tokenType !== t.Close ||
      tokens.length === 1 ||
      this.refuseRest(tokens.slice(1))
    );
  }

  finish(): void {
    const { graph } = this;
    if (!this.hasBegun && this.faultyLine === 0)
      graph.diagnostics.report('syntax', NOWHERE, 'There is no graph here', 'Start one with digraph {');
    // An open string has swallowed the braces.
    if (this.faultyLine < Infinity) graph.finish();
  }

  private parse(tokens: IToken[]): Clause | undefined {
    const { parser, graph } = this;
    parser.input = tokens;
    const clause = graph.isOpen ? parser.statement() : parser.header();
    const error = parser.errors.at(0);
    if (!error) return clause;
    const wrong = tokens.includes(error.token) ? error.token : undefined;
    const span = parser.spanOf(wrong ?? tokens[tokens.length - 1]);
    const isUnclosed = tokens[tokens.length - 1].tokenType === t.Unclosed;
    if (isUnclosed || (span.line > this.faultyLine && (graph.isOpen || this.faultyLine === 0))) {
      const { token, message, hint } = explain(tokens, wrong, graph.isOpen);
      graph.diagnostics.report('syntax', parser.spanOf(token), message, hint);
    }
    this.faultyLine = isUnclosed ? Infinity : span.line;
    return undefined;
  }

  /** A clause that cannot be read is left out, but its braces still count. */
  private bracesOf(tokens: readonly IToken[]): Clause | undefined {
    const [closes, span] = [t.Close, t.Open].map((type) => {
      const brace = tokens.find(({ tokenType }) => tokenType === type);
      return brace && this.parser.spanOf(brace);
    });
    const isDirected = !tokens.some(({ tokenType }) => tokenType === t.Graph);
    if (!this.graph.isOpen) return span && { kind: 'header', isStrict: false, isDirected, span };
    return (
      (closes ?? span) && {
        kind: 'chain',
        closes,
        opens: span && { span },
        ends: [],
        arrows: [],
        attributes: [],
      }
    );
  }

  private refuseRest([first]: readonly IToken[]): false {
    const { diagnostics, notes } = this.graph;
    const span = this.parser.spanOf(first);
    if (HEADER_WORDS.includes(first.tokenType)) {
      const hint = 'Give each its own fence. A .dot file may hold several';
      notes.report('bad-option', span, 'Only the first graph is read here', hint);
    } else if (span.line > this.faultyLine)
      diagnostics.report(
        'syntax',
        span,
        `${quote(first.image)} stands after the graph's end`,
        'Look for a } too many',
      );
    return false;
  }
}

/** Graphviz parts `2nd` into `2` and `nd`, with a warning. */
function* noteSplitNumbers(
  batches: Iterable<IToken[]>,
  report: (first: IToken, last: IToken) => void,
): Generator<IToken> {
  let last: IToken | undefined;
  for (const batch of batches) {
    for (const token of batch) {
      const touches =
        last?.tokenType === t.Numeral && last.startOffset + last.image.length === token.startOffset;
      if (touches && tokenMatcher(token, t.Id) && /^[^"<]/.test(token.image)) report(last!, token);
      yield (last = token);
    }
  }
}

/** The first graph of the text. Throws only past a limit. */
export function parseDot(text: string, meter: LimitMeter): Diagram {
  const { lexer, parser } = (built ??= {
    lexer: new StatementLexer({ modes: { dot: t.TOKENS }, ends: [], joints: [] }),
    parser: new DotParser(false),
  });
  const graph = new DotGraph(meter);
  const locator = new Locator(text);
  parser.spanOf = (first, last = first): Span =>
    locator.span(
      first.startOffset,
      last.startOffset + (last.tokenType === t.Unclosed ? 1 : last.image.length),
    );
  const tokens = noteSplitNumbers(lexer.batches(text), (first, last) => {
    const message = `As in Graphviz, ${quote(first.image + last.image)} is read as two ids`;
    graph.notes.report('near-miss', parser.spanOf(first, last), message, 'Put it in quotes');
  });
  const reading = new Reading(graph, parser);
  withoutStackTraces(() => {
    for (const clause of clausesOf(tokens, text)) if (!reading.take(clause)) break;
  });
  parser.input = [];
  reading.finish();
  const [statements, theme] = [statementsOf(graph, meter), themeOf(graph)];
  return {
    dialect: 'mermaid',
    statements,
    ...(theme && { theme }),
    diagnostics: graph.diagnostics.list(),
    notes: graph.notes.list(),
  };
}
