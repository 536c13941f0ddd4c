import { LineParser, type Effect } from '../common/line-parser';
import type { Argument, C4Diagram } from './c4-diagram';
import * as t from './tokens';

type Line = Effect<C4Diagram>;

export class C4Parser extends LineParser<C4Diagram> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([this.call, this.closing, this.setting]),
  );

  private readonly call = this.RULE('call', (): Line => {
    const name = this.word(0, t.Macro);
    this.CONSUME(t.LeftParen);
    const list = [this.SUBRULE(this.argument)];
    this.MANY(() =>
      this.OR([
        { ALT: () => this.CONSUME(t.Comma) && list.push(this.SUBRULE1(this.argument)) },
        // Mermaid needs no comma between two strings.
        { ALT: () => list.push({ value: this.word(0, t.Value) }) },
      ]),
    );
    this.CONSUME(t.RightParen);
    const brace = this.maybe(0, t.Open);
    return (diagram, span) => diagram.call(name.text, list, brace !== undefined, span);
  });

  private readonly argument = this.RULE('argument', (): Argument => ({
    key: this.maybe(0, t.Key)?.text,
    value: this.maybe(1, t.Value),
  }));
}
