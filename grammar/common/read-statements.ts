import type { IToken, TokenType } from 'chevrotain';
import type { Diagram } from '../ast';
import { NOWHERE, quote, type Span } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import type { LimitMeter } from '../limits';
import { Locator } from '../locator';
import { didYouMean } from '../nearest';
import { parted, StatementLexer } from '../statement-lexer';
import type { DiagramKind } from '../vocabulary';
import { withoutStackTraces } from '../without-stack-traces';
import type { Draft } from './draft';
import type { LineParser } from './line-parser';
import { readMermaidConfig, type MermaidConfig } from './mermaid-config';
import { themeOf } from './theme-variables';
import * as t from './tokens';

/** All that reading one kind of diagram takes. */
export interface Grammar<Target extends Draft> {
  /** In the order in which they are tried. */
  tokens: TokenType[];
  /** How each statement is written, by its first token. Under `Stray` stands the commonest one. */
  forms: [TokenType, string][];
  /** For the hint on a misspelt one. */
  keywords: string[];
  Parser: new (tokens: TokenType[], checkGrammar: boolean) => LineParser<Target>;
  Draft: new (kind: DiagramKind, header: string, meter: LimitMeter, config: MermaidConfig) => Target;
}

/** `header` is the word that names the kind, and `end` the offset just past it. */
export interface Opening {
  kind: DiagramKind;
  header: string;
  end: number;
}

export type Reader = (text: string, meter: LimitMeter, opening: Opening) => Diagram;

const SHARED_FORMS: [TokenType, string][] = [
  [t.Style, 'style A fill:#f9f'],
  [t.ClassDef, 'classDef name fill:#f9f'],
  [t.ApplyClass, 'class A,B name'],
  [t.CssClass, 'cssClass "A,B" name'],
  [t.Click, 'click A href "https://example.com" "Tooltip"'],
];

function hintFor(
  first: IToken,
  { forms, keywords }: Pick<Grammar<Draft>, 'forms' | 'keywords'>,
): string | undefined {
  if (/^(?:\/\/|\/\*|#|<!--)/.test(first.image)) return 'A comment starts with %%';
  const word = /^\w{4,}/.exec(first.image)?.[0];
  const isKeyword = keywords.some((keyword) => keyword === word);
  const slip = word === undefined || isKeyword ? undefined : didYouMean(word, keywords);
  const all = new Map([...SHARED_FORMS, ...forms]);
  return (
    slip ?? `Write it as: ${all.get(first.tokenType.CATEGORIES?.[0] ?? first.tokenType) ?? all.get(t.Stray)}`
  );
}

/** A statement that cannot be read is reported and left out. The lexer and the parser are built on first use. */
export function readerOf<Target extends Draft>(grammarOf: () => Grammar<Target>): Reader {
  let built: { lexer: StatementLexer; parser: LineParser<Target> } | undefined;
  return (text, meter, { kind, header, end }) => {
    const grammar = grammarOf();
    const { lexer, parser } = (built ??= {
      lexer: new StatementLexer({ modes: { statement: grammar.tokens }, ends: [t.Break], joints: [] }),
      parser: new grammar.Parser(grammar.tokens, false).analysed(),
    });
    const config = readMermaidConfig(text);
    const draft = new grammar.Draft(kind, header, meter, config);
    const locator = new Locator(text);
    const spanOf = (first: IToken, last = first): Span =>
      locator.span(first.startOffset, last.startOffset + last.image.trimEnd().length);
    const read = (tokens: IToken[]): void => {
      const [first, last] = [tokens[0], tokens[tokens.length - 1]];
      const span = spanOf(first, last);
      let wrong: IToken | undefined = last;
      // Most errors show in the last token. That spares the parser's exceptions, which are slow.
      if (last.tokenType !== t.Stray) {
        parser.input = tokens;
        const effect = parser.statement();
        const error = parser.errors.at(0);
        if (!error) return effect(draft, span);
        wrong = tokens.includes(error.token) ? error.token : undefined;
      }
      const message = wrong ? `Unexpected ${quote(wrong.image.trim())}` : 'This statement ends too soon';
      const hint = (): string | undefined => hintFor(first, grammar);
      draft.diagnostics.report('syntax', spanOf(wrong ?? last), message, hint);
      // Its closing brace is still to come.
      if (last.tokenType === t.Stray && last.image.trimEnd().endsWith('{')) draft.open('{', span);
    };
    draft.setTitle(readFrontMatter(text).title ?? '', NOWHERE);
    parser.spanOf = spanOf;
    withoutStackTraces(() => {
      const statements = lexer.statements(text, end, meter.limits, spanOf);
      for (const tokens of parted(statements, ({ tokenType }) => t.CUTS.get(tokenType))) read(tokens);
    });
    parser.input = [];
    const statements = draft.finish();
    return {
      dialect: 'mermaid',
      statements,
      references: draft.references,
      ...themeOf(config, kind),
      diagnostics: draft.diagnostics.list(),
    };
  };
}
