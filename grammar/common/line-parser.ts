import { EmbeddedActionsParser, type IToken, type ParserMethod, type TokenType } from 'chevrotain';
import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { parserConfig } from '../parser-config';
import type { Draft } from './draft';
import { namesIn } from './text';
import * as t from './tokens';

/** What a statement does to the diagram. It is applied only once the whole statement has been read. */
export type Effect<Target> = (target: Target, span: Span) => void;

/** Parses one statement at a time, so that an error costs only its own. It holds the rules that kinds share. */
export abstract class LineParser<Target extends Draft> extends EmbeddedActionsParser {
  /** Set by the caller, who knows where the tokens stand in the user's text. */
  spanOf!: (token: IToken) => Span;
  abstract readonly statement: () => Effect<Target>;

  constructor(tokens: TokenType[], checkGrammar: boolean) {
    super(tokens, parserConfig(1, checkGrammar));
  }

  /** To be called once, when a kind's own rules are there too. */
  analysed(): this {
    this.performSelfAnalysis();
    return this;
  }

  protected readonly setting = this.RULE('setting', (): Effect<Draft> => {
    const { type, text } = this.oneOf([t.Title, t.AccTitle, t.AccDescr, t.Direction]);
    return (draft, span) => {
      if (type === t.Direction) draft.setDirection(text, span);
      else if (type === t.AccDescr) draft.setHeader('description', text.replace(/\s+/g, ' '), span);
      else draft.setTitle(text, span, type === t.AccTitle);
    };
  });

  protected readonly command = this.RULE('command', (): Effect<Draft> => {
    const verb = this.oneOf([t.Style, t.ClassDef, t.ApplyClass, t.CssClass, t.Click]);
    const names = this.CONSUME(t.Names);
    const rest = this.word(0, t.Arguments);
    return (draft) => {
      const words = namesIn(names.image, this.spanOf(names));
      const ids = words.map(({ text }) => text);
      if (verb.type !== t.ClassDef) for (const word of words) draft.references.push(word);
      if (verb.type === t.Style) draft.looks.style(ids, rest);
      else if (verb.type === t.ClassDef) draft.looks.define(ids, rest);
      else if (verb.type === t.Click) draft.looks.click(ids, rest, /^callback$/i.test(verb.text));
      else draft.looks.assign(ids, rest.text.replace(/;$/, ''));
    };
  });

  protected readonly closing = this.RULE('closing', (): Effect<Draft> => {
    this.CONSUME(t.Close);
    return (draft, span) => draft.close(span);
  });

  /** The token's value, or else its text. `index` tells apart the uses of one token in a rule. */
  protected word(index: number, type: TokenType): Word & { type: TokenType } {
    const token = this.consume(index, type);
    if (this.RECORDING_PHASE) return { type, text: '', span: undefined as never };
    const text = (token.payload as string | undefined) ?? token.image;
    return { type, text: text.trim(), span: this.spanOf(token) };
  }

  protected maybe(index: number, type: TokenType): Word | undefined {
    return this.option(index, () => this.word(index, type));
  }

  /** A rule may make one choice, by this or by `oneRuleOf`. */
  protected oneOf(types: TokenType[]): Word & { type: TokenType } {
    const alternatives = types.map((type) => ({ ALT: () => this.word(0, type) }));
    return this.or(0, alternatives) as Word & { type: TokenType };
  }

  /** As in Mermaid, a space is enough to part two of these. */
  protected oneOrMore(rule: () => Effect<Target>): Effect<Target> {
    const effects: Effect<Target>[] = [];
    this.AT_LEAST_ONE(() => effects.push(this.SUBRULE(rule as ParserMethod<[], Effect<Target>>)));
    return (target, span) => effects.forEach((effect) => effect(target, span));
  }

  protected oneRuleOf(rules: (() => Effect<Target>)[]): Effect<Target> {
    const alternatives = rules.map((rule) => ({ ALT: (): unknown => this.subrule(0, rule as never) }));
    return this.or(0, alternatives) as Effect<Target>;
  }
}
