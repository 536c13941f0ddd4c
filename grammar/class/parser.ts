import { LineParser, type Effect } from '../common/line-parser';
import type { ClassDiagram, ClassName } from './class-diagram';
import * as t from './tokens';

type Line = Effect<ClassDiagram>;

export class ClassParser extends LineParser<ClassDiagram> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([
      ...[this.row, this.mention, this.declaration, this.annotation, this.namespace, this.note],
      ...[this.title, this.closing, this.setting, this.command],
    ]),
  );

  private readonly name = this.RULE('name', (): ClassName => {
    const token = this.CONSUME(t.Name);
    const generic = this.maybe(0, t.Generic);
    return this.ACTION(() => ({
      text: (token.payload as string | undefined) ?? token.image.replace(/\s/g, ''),
      generic: generic?.text,
      span: this.spanOf(token),
    }));
  });

  /** A class alone, a member after a colon, or a relation. */
  private readonly mention = this.RULE('mention', (): Line => {
    const source = this.SUBRULE(this.name);
    const relation = this.option(0, () => ({
      sourceLabel: this.maybe(1, t.Quoted)?.text,
      arrow: this.word(0, t.Relation).text,
      targetLabel: this.maybe(2, t.Quoted)?.text,
      target: this.SUBRULE1(this.name),
    }));
    const caption = this.maybe(3, t.Caption);
    return (diagram, span) => {
      const text = caption?.text.replace(/(?<![#&]\w{1,32});$/, '');
      if (relation) diagram.relate({ source, ...relation, text }, span);
      else diagram.addMember(text ?? '', diagram.mention(source));
    };
  });

  private readonly declaration = this.RULE('declaration', (): Line => {
    this.CONSUME(t.Class);
    const name = this.SUBRULE(this.name);
    const label = this.maybe(0, t.Label);
    const styles = this.maybe(1, t.ClassSuffix);
    const annotation = this.maybe(2, t.Annotation);
    const brace = this.maybe(3, t.OpenBody);
    return (diagram, span) => {
      const part = diagram.declare(name, label?.text);
      diagram.looks.assign([name.text], styles?.text);
      if (annotation) diagram.addMember(`<<${annotation.text}>>`, part);
      if (brace) diagram.openBody(part, span);
    };
  });

  private readonly row = this.RULE('row', (): Line => {
    const { type, text } = this.oneOf([t.Member, t.CloseBody]);
    return (diagram) => (type === t.Member ? diagram.addMember(text) : diagram.closeBody());
  });

  private readonly annotation = this.RULE('annotation', (): Line => {
    const annotation = this.word(0, t.Annotation);
    const name = this.SUBRULE(this.name);
    return (diagram) => diagram.addMember(`<<${annotation.text}>>`, diagram.mention(name));
  });

  private readonly title = this.RULE('title', (): Line => {
    const { text } = this.word(0, t.Title);
    return (diagram, span) => diagram.setTitle(text, span);
  });

  private readonly namespace = this.RULE('namespace', (): Line => {
    this.CONSUME(t.Namespace);
    const name = this.word(0, t.GroupName);
    const label = this.maybe(0, t.GroupLabel);
    this.CONSUME(t.Open);
    return (diagram, span) => diagram.openNamespace(name.text, label?.text, span);
  });

  private readonly note = this.RULE('note', (): Line => {
    const subject = this.OR<ClassName | undefined>([
      { ALT: () => this.CONSUME(t.NoteFor) && this.SUBRULE(this.name) },
      { ALT: () => void this.CONSUME(t.Note) },
    ]);
    const text = this.word(0, t.Quoted);
    return (diagram, span) => diagram.annotate(text.text, subject, span);
  });
}
