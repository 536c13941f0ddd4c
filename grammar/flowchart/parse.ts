import type { IToken } from 'chevrotain';
import type { Diagram } from '../ast';
import { readMermaidConfig } from '../common/mermaid-config';
import { themeOf } from '../common/theme-variables';
import { Stray } from '../common/tokens';
import { NOWHERE, type Span } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import type { LimitMeter } from '../limits';
import { Locator } from '../locator';
import { parted, StatementLexer, type Cut } from '../statement-lexer';
import { withoutStackTraces } from '../without-stack-traces';
import { Flowchart } from './flowchart';
import { FlowchartParser } from './parser';
import { complain } from './syntax-errors';
import * as t from './tokens';

// Built on first use: Chevrotain's analysis would slow the start of every command.
let tools: { lexer: StatementLexer; parser: FlowchartParser } | undefined;

/** Most errors show in a statement's last token. That spares the parser's exceptions, which are slow. */
const NEVER_LAST = new Set([Stray, t.Link, t.Pipes, t.And, t.Names]);

function cutAt({ tokenType, payload }: IToken): Cut | undefined {
  const isWholeHeader = tokenType === t.Header && payload !== undefined;
  return isWholeHeader || tokenType === t.End || tokenType === t.TagComment ? 'alone' : undefined;
}

/**
 * Reads a Mermaid flowchart. Each node and subgraph gets exactly one declaration.
 * A statement that cannot be read is reported and left out.
 */
export function parseFlowchart(text: string, meter: LimitMeter): Diagram {
  const { lexer, parser } = (tools ??= {
    lexer: new StatementLexer(t.LEXICON),
    parser: new FlowchartParser(),
  });
  const flowchart = new Flowchart(meter);
  const { diagnostics, references } = flowchart;
  const locator = new Locator(text);
  const spanOf = (first: IToken, last = first): Span =>
    locator.span(first.startOffset, last.startOffset + last.image.length);

  const read = (tokens: IToken[]): void => {
    const first = tokens[0];
    const last = tokens[tokens.length - 1];
    const span = spanOf(first, last);
    if (first.tokenType === t.TagComment) return flowchart.addTags(first.payload as string[], span);
    let wrongAt = last.tokenType === Stray ? tokens.length - 1 : tokens.length;
    if (!NEVER_LAST.has(last.tokenType)) {
      parser.input = tokens;
      const line = parser.statement();
      const error = parser.errors.at(0);
      if (!error) return flowchart.add(line, span);
      wrongAt = tokens.includes(error.token) ? tokens.indexOf(error.token) : tokens.length;
    }
    const { message, hint } = complain(tokens, wrongAt);
    diagnostics.report('syntax', spanOf(tokens.at(wrongAt) ?? last), message, hint);
    // Its `end` is still to come.
    if (first.tokenType === t.Subgraph) flowchart.add({ kind: 'subgraph', classes: [] }, span);
  };

  const { title, end } = readFrontMatter(text);
  flowchart.setHeader('title', title, NOWHERE);
  parser.spanOf = spanOf;
  withoutStackTraces(() => {
    for (const tokens of parted(lexer.statements(text, end, meter.limits, spanOf), cutAt)) read(tokens);
  });
  parser.input = [];
  const statements = flowchart.finish();
  return {
    dialect: 'mermaid',
    statements,
    references,
    ...themeOf(readMermaidConfig(text)),
    diagnostics: diagnostics.list(),
  };
}
