import type { Word } from '../ast';
import { LineParser, type Effect } from '../common/line-parser';
import type { Sequence } from './sequence';
import * as t from './tokens';

type Line = Effect<Sequence>;

export class SequenceParser extends LineParser<Sequence> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([
      ...[this.message, this.participant, this.verb, this.note, this.block, this.end],
      ...[this.autonumber, this.menu, this.setting],
    ]),
  );

  private readonly message = this.RULE('message', (): Line => {
    const source = this.word(0, t.Source);
    const atSource = this.maybe(1, t.Central);
    const arrow = this.word(0, t.Arrow);
    const atTarget = this.maybe(2, t.Central);
    const sign = this.maybe(3, t.Sign);
    const target = this.word(0, t.Target);
    const text = this.option(4, () => this.SUBRULE(this.caption));
    return (diagram, span) => {
      const central = atSource && atTarget ? 'both' : atSource ? 'start' : atTarget && 'end';
      diagram.message({ source, arrow: arrow.text, target, text: text?.text, central }, span);
      if (sign?.text === '+') diagram.act('activate', target);
      if (sign?.text === '-') diagram.act('deactivate', source);
    };
  });

  private readonly caption = this.RULE('caption', (): Word | undefined => {
    this.CONSUME(t.Colon);
    return this.maybe(0, t.Text);
  });

  private readonly participant = this.RULE('participant', (): Line => {
    const create = this.maybe(0, t.Create);
    const word = this.word(0, t.Declare);
    const name = this.word(0, t.Name);
    const config = this.maybe(1, t.Config);
    const alias = this.option(2, () => this.CONSUME(t.As) && this.maybe(3, t.Text));
    this.maybe(4, t.Remark);
    return (diagram) => {
      diagram.declare(name, word.text.toLowerCase(), alias?.text, config?.text);
      if (create) diagram.act('create', name);
    };
  });

  private readonly verb = this.RULE('verb', (): Line => {
    const verb = this.word(0, t.Verb);
    const name = this.word(0, t.Name);
    this.maybe(0, t.Remark);
    return (diagram) => diagram.act(verb.text.toLowerCase() as 'activate' | 'deactivate' | 'destroy', name);
  });

  private readonly note = this.RULE('note', (): Line => {
    this.CONSUME(t.Note);
    const side = this.word(0, t.Placement);
    const subjects: Word[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => subjects.push(this.word(0, t.Target)) });
    const text = this.SUBRULE(this.caption);
    return (diagram, span) => diagram.annotate(side.text.toLowerCase(), subjects, text?.text ?? '', span);
  });

  private readonly block = this.RULE('block', (): Line => {
    const { type, text: word } = this.oneOf([t.Box, t.Begin, t.Branch]);
    const caption = this.maybe(0, t.Text);
    return (diagram, span) => {
      const text = caption?.text ?? '';
      if (type === t.Box) diagram.box(text, span);
      else if (type === t.Begin) diagram.begin(word.toLowerCase(), text, span);
      else diagram.branch(word.toLowerCase(), text, span);
    };
  });

  private readonly end = this.RULE('end', (): Line => {
    this.CONSUME(t.End);
    this.maybe(0, t.Remark);
    return (diagram, span) => diagram.close(span);
  });

  private readonly autonumber = this.RULE('autonumber', (): Line => {
    this.CONSUME(t.Autonumber);
    const off = this.maybe(0, t.Off);
    const counts: Word[] = [];
    this.option(1, () => counts.push(this.word(1, t.Count), ...[this.maybe(2, t.Count) ?? []].flat()));
    return (diagram) => diagram.number(!off, ...counts.map(({ text }) => Number(text)));
  });

  private readonly menu = this.RULE('menu', (): Line => {
    const word = this.word(0, t.Menu);
    const name = this.word(0, t.Target);
    const text = this.SUBRULE(this.caption);
    return (diagram) => diagram.addLinks(name, word.text.toLowerCase(), text?.text ?? '');
  });
}
