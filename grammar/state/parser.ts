import type { Word } from '../ast';
import { LineParser, type Effect } from '../common/line-parser';
import type { StateDiagram, StateName } from './state-diagram';
import * as t from './tokens';

type Line = Effect<StateDiagram>;

export class StateParser extends LineParser<StateDiagram> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([
      ...[this.mentions, this.declaration, this.note, this.floatingNote, this.marker],
      ...[this.closing, this.setting, this.command],
    ]),
  );

  private readonly mentions = this.RULE('mentions', (): Line => this.oneOrMore(this.mention));

  private readonly mention = this.RULE('mention', (): Line => {
    const source = this.SUBRULE(this.name);
    const target = this.option(0, () => this.CONSUME(t.Arrow) && this.SUBRULE1(this.name));
    const text = this.option(1, () => this.SUBRULE(this.caption));
    return (diagram, span) => {
      if (target) diagram.transition(source, target, text?.text, span);
      else diagram.describe(diagram.mention(source), text?.text);
    };
  });

  private readonly name = this.RULE('name', (): StateName => {
    const { text, span } = this.word(0, t.Id);
    return { text, span, classes: this.maybe(0, t.ClassSuffix)?.text };
  });

  private readonly caption = this.RULE('caption', (): Word | undefined => {
    this.CONSUME(t.Colon);
    return this.maybe(0, t.Text);
  });

  private readonly declaration = this.RULE('declaration', (): Line => {
    this.CONSUME(t.State);
    const { id, label } = this.OR<{ id: Word; label?: Word }>([
      { ALT: () => ({ id: this.word(0, t.Name) }) },
      {
        ALT: () => {
          const label = this.word(0, t.Quoted);
          return { label, id: this.option(0, () => this.CONSUME(t.As) && this.word(1, t.Name)) ?? label };
        },
      },
    ]);
    const stereotype = this.maybe(1, t.Stereotype);
    const classes = this.maybe(2, t.ClassSuffix);
    const text = this.option(3, () => this.SUBRULE(this.caption));
    const brace = this.maybe(4, t.Open);
    return (diagram, span) => {
      const part = diagram.mention({ ...id, classes: classes?.text });
      for (const line of [label, text]) diagram.describe(part, line?.text);
      if (stereotype) diagram.makePseudostate(part, stereotype.text.toLowerCase());
      if (brace) diagram.openComposite(part, span);
    };
  });

  private readonly note = this.RULE('note', (): Line => {
    const side = this.word(0, t.Note);
    const subject = this.word(0, t.Subject);
    const text = this.OR<Word | undefined>([
      { ALT: () => this.SUBRULE(this.caption) },
      { ALT: () => this.word(0, t.NoteLines) },
    ]);
    return (diagram, span) => diagram.annotate(text?.text ?? '', span, subject, side.text.toLowerCase());
  });

  private readonly floatingNote = this.RULE('floatingNote', (): Line => {
    this.CONSUME(t.FloatingNote);
    const text = this.word(0, t.Quoted);
    this.option(0, () => this.CONSUME(t.As) && this.CONSUME(t.Name));
    return (diagram, span) => diagram.annotate(text.text, span);
  });

  private readonly marker = this.RULE('marker', (): Line => {
    const { type } = this.oneOf([t.Divider, t.Ignored]);
    return (diagram, span) => type === t.Divider && diagram.divide(span);
  });
}
