import type { IToken } from 'chevrotain';
import type { Diagram, Statement } from '../ast';
import { Diagnostics, NOWHERE, quote } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import type { LimitMeter } from '../limits';
import { Locator } from '../locator';
import { StatementLexer } from '../statement-lexer';
import { withoutStackTraces } from '../without-stack-traces';
import { explain } from './explain';
import { MerfolkParser } from './parser';
import { atBraces, ScenarioReader } from './scenario';
import { StatementReader } from './statements';
import { FlowPath, Id, isNeverValid, LEXICON } from './tokens';
import { textOf } from './values';

// Built on first use: Chevrotain's analysis would slow the start of every command.
let tools: { lexer: StatementLexer; parser: MerfolkParser } | undefined;

/** Is told of each statement in turn, whether it was understood, and whether steps follow it. */
export type StatementObserver = (tokens: IToken[], isSound: boolean, leadsToSteps: boolean) => void;

/** A statement that cannot be read gets a diagnostic, and the next one is read all the same. */
export function parseMerfolk(text: string, meter: LimitMeter, observe?: StatementObserver): Diagram {
  const { lexer, parser } = (tools ??= { lexer: new StatementLexer(LEXICON), parser: new MerfolkParser() });
  const diagnostics = new Diagnostics();
  const locator = new Locator(text);
  const reader = new StatementReader(locator, diagnostics);
  const { end: start, title } = readFrontMatter(text);
  const statements: Statement[] = [];
  if (title)
    statements.push({ kind: 'header', key: 'title', value: title, span: locator.span(0, start - 1) });

  const scenarios = new ScenarioReader(diagnostics, (scenario) => {
    meter.count(scenario);
    statements.push(scenario);
  });

  /** Whether it was understood. */
  const parseStatement = (tokens: IToken[]): boolean => {
    // Past the cap an error is only counted, and a stray character is always one.
    if (diagnostics.isFull('syntax') && tokens.some(isNeverValid)) {
      diagnostics.report('syntax', NOWHERE, '');
      return false;
    }
    parser.input = tokens;
    const syntax = parser.statement();
    const error = parser.errors.at(0);
    if (error) {
      const at = tokens.indexOf(error.token);
      const { first, last, message, hint } = explain(tokens, at < 0 ? tokens.length : at, text);
      diagnostics.report('syntax', reader.spanOf(first, last), message, hint);
      return false;
    }
    for (const token of tokens) {
      if (token.tokenType !== Id || !token.image.includes(' ')) continue;
      const hint = `Put it in quotes: ${quote(token.image)}`;
      diagnostics.report('unquoted-id', reader.spanOf(token), 'This id has a space in it', hint);
    }
    const span = reader.spanOf(tokens[0], tokens[tokens.length - 1]);
    if (syntax.kind === 'steps') return scenarios.open(reader.word(syntax.name), span);
    if (syntax.kind === 'stepsEnd')
      return scenarios.close(span, syntax.description && textOf(syntax.description));
    const found = reader.read(syntax, span);
    if (scenarios.isOpen && syntax.kind === 'chain') return scenarios.addSteps(found, span);
    scenarios.abandon();
    for (const statement of found) {
      meter.count(statement);
      statements.push(statement);
    }
    return found.length > 0;
  };

  withoutStackTraces(() => {
    for (const line of lexer.statements(text, start, meter.limits, (token) => reader.spanOf(token))) {
      const mayHoldBrace = scenarios.isOpen || line[0].tokenType === FlowPath;
      for (const tokens of mayHoldBrace ? atBraces(line) : [line]) {
        const isSound = parseStatement(tokens);
        observe?.(tokens, isSound, scenarios.isOpen);
      }
    }
  });
  scenarios.abandon();
  parser.input = [];
  return { dialect: 'merfolk', statements, diagnostics: diagnostics.list() };
}
