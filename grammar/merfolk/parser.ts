import { EmbeddedActionsParser, type IToken } from 'chevrotain';
import { parserConfig } from '../parser-config';
import * as t from './tokens';

// The parser only sorts one statement's tokens into their roles; statements.ts gives them meaning.

export type ValueSyntax = IToken | { start: IToken; items: IToken[]; end: IToken };

export interface PairSyntax {
  key: IToken;
  value: ValueSyntax;
}

export interface NodeSyntax {
  id?: IToken;
  body?: IToken;
  pairs?: PairSyntax[];
  container?: IToken;
  face?: IToken;
}

export interface ArrowSyntax {
  arrow: IToken;
  label?: IToken;
}

export interface RouteSyntax {
  groups: NodeSyntax[][];
  arrows: ArrowSyntax[];
  label?: IToken;
}

export interface RuleSyntax {
  kind: 'forbid';
  form: IToken;
  from?: IToken[];
  arrow?: IToken;
  to?: IToken[];
  unless?: IToken[];
  reason?: IToken;
}

export type StatementSyntax =
  | { kind: 'header'; key: IToken; value?: IToken }
  | { kind: 'junction'; node: NodeSyntax }
  | { kind: 'flowpath'; name: IToken; pathArrow?: IToken; route: RouteSyntax; pairs?: PairSyntax[] }
  | { kind: 'style'; keyword: IToken; targets: IToken[]; pairs: PairSyntax[] }
  | { kind: 'align'; words: IToken[] }
  | { kind: 'import'; path: IToken }
  | { kind: 'select'; keyword: IToken; selectors: IToken[]; as?: IToken }
  | { kind: 'color'; key: IToken }
  | RuleSyntax
  | { kind: 'steps'; name: IToken }
  | { kind: 'stepsEnd'; description?: IToken }
  | { kind: 'chain'; route: RouteSyntax; tags: IToken[]; pairs?: PairSyntax[] };

export class MerfolkParser extends EmbeddedActionsParser {
  constructor(checkGrammar = false) {
    const tokens = [t.Name, t.Phrase, t.Scalar, ...new Set(Object.values(t.LEXICON.modes).flat())];
    super(tokens, parserConfig(2, checkGrammar));
    this.performSelfAnalysis();
  }

  private readonly kinds = [
    // A name and a colon could also start a chain of one node with a label, which would mean nothing.
    { ALT: () => this.SUBRULE(this.header), IGNORE_AMBIGUITIES: true },
    { ALT: () => this.SUBRULE(this.chain) },
    { ALT: () => this.SUBRULE(this.junction) },
    { ALT: () => this.SUBRULE(this.flowPath) },
    { ALT: () => this.SUBRULE(this.style) },
    { ALT: () => this.SUBRULE(this.align) },
    { ALT: () => this.SUBRULE(this.importFile) },
    { ALT: () => this.SUBRULE(this.select) },
    { ALT: () => this.SUBRULE(this.colorBy) },
    { ALT: () => this.SUBRULE(this.forbid) },
    { ALT: () => this.SUBRULE(this.stepsEnd) },
  ];

  readonly statement = this.RULE('statement', (): StatementSyntax => this.OR(this.kinds));

  private readonly header = this.RULE('header', (): StatementSyntax => {
    const key = this.OR([
      { ALT: () => this.CONSUME(t.Title) },
      {
        ALT: () => {
          const name = this.CONSUME(t.Name);
          this.CONSUME(t.Colon);
          return name;
        },
      },
    ]);
    return { kind: 'header', key, value: this.OPTION(() => this.CONSUME(t.Phrase)) };
  });

  private readonly junction = this.RULE('junction', (): StatementSyntax => {
    this.CONSUME(t.Junction);
    const node: NodeSyntax = { id: this.CONSUME(t.Name) };
    this.details(node);
    return { kind: 'junction', node };
  });

  private readonly flowPath = this.RULE('flowPath', (): StatementSyntax => {
    this.CONSUME(t.FlowPath);
    const name = this.CONSUME(t.Name);
    return this.OR([
      { ALT: () => this.SUBRULE(this.stops, { ARGS: [name] }) },
      {
        ALT: (): StatementSyntax => {
          this.CONSUME(t.StepsStart);
          return { kind: 'steps', name };
        },
      },
    ]);
  });

  private readonly stops = this.RULE('stops', (name: IToken): StatementSyntax => {
    const pathArrow = this.OPTION(() => this.CONSUME(t.PathArrow));
    this.CONSUME(t.Colon);
    const route = this.SUBRULE(this.route);
    return { kind: 'flowpath', name, pathArrow, route, pairs: this.OPTION2(() => this.SUBRULE(this.block)) };
  });

  private readonly stepsEnd = this.RULE('stepsEnd', (): StatementSyntax => {
    this.CONSUME(t.StepsEnd);
    return { kind: 'stepsEnd', description: this.OPTION(() => this.SUBRULE(this.caption)) };
  });

  private readonly caption = this.RULE('caption', (): IToken => {
    this.CONSUME(t.Colon);
    return this.CONSUME(t.Phrase);
  });

  private readonly importFile = this.RULE('importFile', (): StatementSyntax => {
    this.CONSUME(t.Import);
    return { kind: 'import', path: this.CONSUME(t.Quoted) };
  });

  private readonly select = this.RULE('select', (): StatementSyntax => {
    const keyword = this.CONSUME(t.Select);
    const selectors = this.SUBRULE(this.selectors);
    const as = this.OPTION(() => {
      this.CONSUME(t.As);
      return this.CONSUME(t.Sequence);
    });
    return { kind: 'select', keyword, selectors, as };
  });

  private readonly colorBy = this.RULE('colorBy', (): StatementSyntax => {
    this.CONSUME(t.ColorBy);
    this.CONSUME(t.By);
    return { kind: 'color', key: this.CONSUME(t.Name) };
  });

  private readonly forbid = this.RULE('forbid', (): StatementSyntax => {
    this.CONSUME(t.Forbid);
    const rule = this.OR<RuleSyntax>([
      {
        ALT: () => ({
          kind: 'forbid',
          form: this.CONSUME(t.RuleForm),
          from: this.SUBRULE(this.selectors),
          arrow: this.CONSUME(t.Arrow),
          to: this.SUBRULE2(this.selectors),
        }),
      },
      {
        ALT: () => ({
          kind: 'forbid',
          form: this.CONSUME(t.Cycles),
          from: this.OPTION(() => this.CONSUME(t.Within) && this.SUBRULE3(this.selectors)),
        }),
      },
    ]);
    const unless = this.OPTION2(() => this.CONSUME(t.Unless) && this.SUBRULE4(this.selectors));
    return { ...rule, unless, reason: this.OPTION3(() => this.SUBRULE(this.caption)) };
  });

  private readonly selectors = this.RULE('selectors', (): IToken[] => {
    const selectors: IToken[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => selectors.push(this.CONSUME(t.Selector)) });
    return selectors;
  });

  private readonly style = this.RULE('style', (): StatementSyntax => {
    const keyword = this.CONSUME(t.Style);
    return { kind: 'style', keyword, targets: this.SUBRULE(this.names), pairs: this.SUBRULE(this.block) };
  });

  private readonly align = this.RULE('align', (): StatementSyntax => {
    this.CONSUME(t.Align);
    return { kind: 'align', words: this.SUBRULE(this.names) };
  });

  private readonly names = this.RULE('names', (): IToken[] => {
    const names: IToken[] = [];
    this.AT_LEAST_ONE(() => {
      names.push(
        this.OR([{ ALT: () => this.CONSUME(t.Name) }, { ALT: () => this.CONSUME(t.StyleSelector) }]),
      );
      this.OPTION(() => this.CONSUME(t.Comma));
    });
    return names;
  });

  /** Also a lone declaration, which is a route of one node. */
  private readonly chain = this.RULE('chain', (): StatementSyntax => {
    const route = this.SUBRULE(this.route);
    const tags: IToken[] = [];
    this.MANY(() => tags.push(this.CONSUME(t.Tag)));
    return { kind: 'chain', route, tags, pairs: this.OPTION(() => this.SUBRULE(this.block)) };
  });

  private readonly route = this.RULE('route', (): RouteSyntax => {
    const groups = [this.SUBRULE(this.group)];
    const arrows: ArrowSyntax[] = [];
    this.MANY(() => {
      arrows.push({ arrow: this.CONSUME(t.Arrow), label: this.OPTION(() => this.CONSUME(t.PipeLabel)) });
      groups.push(this.SUBRULE2(this.group));
    });
    const label = this.OPTION2(() => {
      this.CONSUME(t.Colon);
      return this.OPTION3(() => this.CONSUME(t.Phrase));
    });
    return { groups, arrows, label };
  });

  private readonly group = this.RULE('group', (): NodeSyntax[] => {
    const nodes = [this.SUBRULE(this.node)];
    this.MANY(() => {
      this.CONSUME(t.Ampersand);
      nodes.push(this.SUBRULE2(this.node));
    });
    return nodes;
  });

  private readonly node = this.RULE('node', (): NodeSyntax => {
    const node: NodeSyntax = { id: undefined, body: undefined, face: undefined };
    this.OR([
      {
        ALT: () => {
          node.id = this.CONSUME(t.Name);
          this.OPTION(() => this.SUBRULE(this.declaration, { ARGS: [node] }));
        },
      },
      { ALT: () => this.SUBRULE2(this.declaration, { ARGS: [node] }) },
    ]);
    node.face = this.OPTION2(() => this.CONSUME(t.Face));
    return node;
  });

  private readonly declaration = this.RULE('declaration', (node: NodeSyntax = {}): void => {
    node.body = this.CONSUME(t.Body);
    this.details(node);
  });

  /** Properties, before or after the container. */
  private details(node: NodeSyntax): void {
    node.pairs = this.OPTION5(() => this.SUBRULE(this.block));
    this.OPTION6(() => {
      this.CONSUME(t.In);
      node.container = this.OR5([{ ALT: () => this.CONSUME5(t.Name) }, { ALT: () => this.CONSUME5(t.Body) }]);
      const later = this.OPTION7(() => this.SUBRULE2(this.block));
      this.ACTION(() => (node.pairs = node.pairs?.concat(later ?? []) ?? later));
    });
  }

  private readonly block = this.RULE('block', (): PairSyntax[] => {
    const pairs: PairSyntax[] = [];
    this.CONSUME(t.BlockStart);
    this.MANY(() => this.CONSUME(t.Separator));
    this.MANY2(() => {
      const key = this.OR([{ ALT: () => this.CONSUME(t.Key) }, { ALT: () => this.CONSUME(t.Quoted) }]);
      this.CONSUME(t.Colon);
      pairs.push({
        key,
        value: this.OR2([{ ALT: () => this.CONSUME(t.Scalar) }, { ALT: () => this.SUBRULE(this.list) }]),
      });
      this.MANY3(() => this.CONSUME2(t.Separator));
    });
    this.CONSUME(t.BlockEnd);
    return pairs;
  });

  private readonly list = this.RULE('list', (): ValueSyntax => {
    const items: IToken[] = [];
    const start = this.CONSUME(t.ListStart);
    this.MANY(() => {
      this.OR([{ ALT: () => items.push(this.CONSUME(t.Scalar)) }, { ALT: () => this.CONSUME(t.Separator) }]);
    });
    return { start, items, end: this.CONSUME(t.ListEnd) };
  });
}
