import type { Word } from '../ast';
import { LineParser, type Effect } from '../common/line-parser';
import type { Architecture } from './architecture';
import * as t from './tokens';

type Line = Effect<Architecture>;

export class ArchitectureParser extends LineParser<Architecture> {
  readonly statement = this.RULE('statement', (): Line =>
    this.oneRuleOf([this.declaration, this.edge, this.alignment, this.setting]),
  );

  private readonly declaration = this.RULE('declaration', (): Line => {
    const declaration = {
      word: this.word(0, t.Declare).text.toLowerCase(),
      id: this.word(0, t.Name),
      icon: this.maybe(0, t.Icon)?.text,
      iconText: this.maybe(1, t.IconText)?.text,
      title: this.maybe(2, t.Title)?.text,
      parent: this.option(3, () => this.CONSUME(t.In) && this.word(0, t.Parent)),
    };
    return (diagram) => diagram.declare(declaration);
  });

  private readonly edge = this.RULE('edge', (): Line => {
    const source = {
      id: this.word(0, t.Id),
      isOfGroup: !!this.maybe(0, t.OfGroup),
      side: this.word(0, t.LeftSide),
      hasHead: !!this.maybe(1, t.Head),
    };
    this.CONSUME(t.Dash);
    const title = this.maybe(2, t.Title);
    this.CONSUME1(t.Dash);
    const target = {
      hasHead: !!this.maybe(3, t.Head),
      side: this.word(0, t.RightSide),
      id: this.word(1, t.Id),
      isOfGroup: !!this.maybe(4, t.OfGroup),
    };
    return (diagram, span) => diagram.join(source, target, title?.text, span);
  });

  private readonly alignment = this.RULE('alignment', (): Line => {
    const mode = this.word(0, t.Align);
    const nodes: Word[] = [];
    this.AT_LEAST_ONE(() => nodes.push(this.word(0, t.Member)));
    return (diagram, span) =>
      diagram.alignments.push({ kind: 'align', mode: mode.text as 'row' | 'column', nodes, span });
  });
}
