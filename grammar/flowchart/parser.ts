import { EmbeddedActionsParser, type IOrAlt, type IToken } from 'chevrotain';
import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { parserConfig } from '../parser-config';
import type { LinkForm } from './scan-link';
import type { ShapedText } from './scan-shape';
import type * as Syntax from './syntax';
import * as t from './tokens';

const SETTINGS = [
  [t.Header, 'header'],
  [t.End, 'end'],
  [t.Direction, 'direction'],
  [t.AccTitle, 'accTitle'],
  [t.AccDescr, 'accDescr'],
] as const;

const COMMANDS = [
  [t.Style, 'style'],
  [t.ClassDef, 'classDef'],
  [t.Class, 'class'],
  [t.LinkStyle, 'linkStyle'],
  [t.Click, 'click'],
] as const;

const textOf = (token: IToken): string => (token.payload as string | undefined) ?? token.image;

/** Parses one statement at a time, so that an error costs only its own. */
export class FlowchartParser extends EmbeddedActionsParser {
  /** Set by the caller, who knows where the tokens stand in the user's text. */
  spanOf!: (first: IToken, last?: IToken) => Span;

  constructor(checkGrammar = false) {
    super(t.TOKENS, parserConfig(1, checkGrammar));
    this.performSelfAnalysis();
  }

  private readonly kinds: IOrAlt<Syntax.LineSyntax>[] = [
    { ALT: () => this.SUBRULE(this.chain) },
    { ALT: () => this.SUBRULE(this.subgraph) },
    { ALT: () => this.SUBRULE(this.command) },
    { ALT: () => this.SUBRULE(this.setting) },
    { ALT: () => this.SUBRULE(this.flowPath) },
  ];

  readonly statement = this.RULE('statement', (): Syntax.LineSyntax => this.OR(this.kinds));

  private readonly chain = this.RULE('chain', (): Syntax.ChainLine => {
    const route = this.SUBRULE(this.route);
    const tags: Word[] = [];
    this.OPTION({
      GATE: () => route.links.length > 0,
      DEF: () => {
        this.OPTION1(() => {
          const caption = this.CONSUME(t.Caption);
          this.ACTION(() => (route.links[route.links.length - 1].text = textOf(caption)));
        });
        this.MANY(() => {
          const tag = this.CONSUME(t.Tag);
          this.ACTION(() => tags.push(this.word(tag)));
        });
      },
    });
    return { kind: 'chain', groups: route.groups, links: route.links, tags };
  });

  private readonly route = this.RULE('route', (): Syntax.FlowPathLine['route'] => {
    const groups = [this.SUBRULE(this.group)];
    const links: Syntax.LinkSyntax[] = [];
    this.MANY(() => {
      links.push(this.SUBRULE(this.link));
      groups.push(this.SUBRULE1(this.group));
    });
    return { groups, links };
  });

  private readonly group = this.RULE('group', (): Syntax.Mention[] => {
    const mentions: Syntax.Mention[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.And, DEF: () => mentions.push(this.SUBRULE(this.node)) });
    return mentions;
  });

  private readonly node = this.RULE('node', (): Syntax.Mention => {
    const id = this.CONSUME(t.Id);
    const shaped = this.OPTION(() => this.CONSUME(t.Shape).payload as ShapedText);
    const classes: string[] = [];
    this.MANY(() => classes.push(textOf(this.CONSUME(t.ClassName))));
    const data = this.OPTION1(() => {
      const fields = textOf(this.CONSUME(t.Data));
      this.MANY1(() => classes.push(textOf(this.CONSUME1(t.ClassName))));
      return fields;
    });
    return this.ACTION(() => ({
      id: id.image,
      shaped,
      data,
      classes,
      span: this.spanFrom(id),
    }));
  });

  private readonly link = this.RULE('link', (): Syntax.LinkSyntax => {
    const id = this.OPTION(() => textOf(this.CONSUME(t.LinkId)));
    const link = this.CONSUME(t.Link);
    const piped = this.OPTION1(() => textOf(this.CONSUME(t.Pipes)));
    return this.ACTION(() => {
      const form = link.payload as LinkForm;
      return { form, id, text: piped ?? form.text, span: this.spanFrom(link) };
    });
  });

  private readonly subgraph = this.RULE('subgraph', (): Syntax.SubgraphLine => {
    this.CONSUME(t.Subgraph);
    const name = this.OPTION(() => this.CONSUME(t.SubgraphName).image);
    const shaped = this.OPTION1(() => this.CONSUME(t.Shape).payload as ShapedText);
    const classes: string[] = [];
    this.MANY(() => classes.push(textOf(this.CONSUME(t.ClassName))));
    return { kind: 'subgraph', name, title: shaped?.text, classes };
  });

  private readonly commands = COMMANDS.map(([type, kind], index): IOrAlt<Syntax.CommandLine['kind']> => ({
    ALT: () => this.consume(index, type) && kind,
  }));

  private readonly command = this.RULE('command', (): Syntax.CommandLine => {
    const kind = this.OR(this.commands);
    const names = this.CONSUME(t.Names);
    const rest = this.CONSUME(t.Arguments);
    return this.ACTION(() => ({
      kind,
      names: names.image
        .split(',')
        .map((name) => name.trim())
        .filter(Boolean),
      list: this.word(names),
      rest: this.word(rest),
    }));
  });

  private readonly settings = SETTINGS.map(([type, kind], index): IOrAlt<Syntax.SettingLine> => ({
    ALT: () => ({ kind, value: this.consume(index, type).payload as string | undefined }),
  }));

  private readonly setting = this.RULE('setting', (): Syntax.SettingLine => this.OR(this.settings));

  private readonly flowPath = this.RULE('flowPath', (): Syntax.FlowPathLine => {
    this.CONSUME(t.FlowPath);
    const name = this.CONSUME(t.PathName);
    const arrow = this.OPTION(() => this.CONSUME(t.PathArrow));
    this.CONSUME(t.Colon);
    const route = this.SUBRULE(this.route);
    const description = this.OPTION1(() => textOf(this.CONSUME(t.Caption)));
    return this.ACTION(() => {
      const link = arrow && { form: arrow.payload as LinkForm, span: this.spanOf(arrow) };
      return { kind: 'flowpath', name: this.word(name), link, route, description };
    });
  });

  private word(token: IToken): Word {
    return { text: textOf(token), span: this.spanOf(token) };
  }

  /** From `first` to the token that was read last. */
  private spanFrom(first: IToken): Span {
    return this.spanOf(first, this.LA(0));
  }
}
