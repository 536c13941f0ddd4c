import { LineParser, type Effect } from '../common/line-parser';
import { attributesOf, type Attribute } from './attributes';
import type { EntityName, ErDiagram } from './er-diagram';
import * as t from './tokens';

type Line = Effect<ErDiagram>;

export class ErParser extends LineParser<ErDiagram> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([this.attributes, this.mentions, this.subgraph, this.end, this.setting, this.command]),
  );

  private readonly mentions = this.RULE('mentions', (): Line => this.oneOrMore(this.mention));

  private readonly mention = this.RULE('mention', (): Line => {
    const source = this.SUBRULE(this.name);
    const relationship = this.option(0, () => ({
      left: this.word(0, t.Left).text,
      line: this.word(0, t.Line).text,
      right: this.word(0, t.Right).text,
      target: this.SUBRULE1(this.name),
      role: this.maybe(1, t.Role)?.text,
    }));
    const brace = this.option(2, { GATE: () => !relationship, DEF: () => this.CONSUME(t.OpenBody) });
    return (diagram, span) => {
      if (relationship) return diagram.relate({ source, ...relationship }, span);
      const entity = diagram.mention(source);
      if (brace) diagram.openBody(entity, (entity.span = source.span));
    };
  });

  private readonly name = this.RULE('name', (): EntityName => {
    const { text, span } = this.word(0, t.Name);
    return { text, span, alias: this.maybe(0, t.Alias)?.text, classes: this.maybe(1, t.ClassSuffix)?.text };
  });

  private readonly attributes = this.RULE('attributes', (): Line => {
    const attributes: Attribute[] = [];
    this.AT_LEAST_ONE(() => {
      const words = [this.word(0, t.Field).text, this.word(1, t.Field).text];
      this.MANY1(() => words.push(this.word(2, t.Field).text));
      const keys: string[] = [];
      this.MANY(() => keys.push(this.word(0, t.Key).text));
      const comment = this.maybe(0, t.Remark)?.text;
      for (const attribute of attributesOf(words, keys, comment)) attributes.push(attribute);
    });
    return (diagram) => attributes.forEach((attribute) => diagram.addAttribute(attribute));
  });

  private readonly subgraph = this.RULE('subgraph', (): Line => {
    this.CONSUME(t.Subgraph);
    const name = this.word(0, t.GroupName);
    const title = this.maybe(0, t.Alias);
    return (diagram, span) => diagram.openSubgraph(name, title?.text, span);
  });

  private readonly end = this.RULE('end', (): Line => {
    const { type } = this.oneOf([t.End, t.CloseBody]);
    return (diagram, span) => (type === t.End ? diagram.close(span) : diagram.closeBody());
  });
}
