import { EmbeddedActionsParser, type IToken } from 'chevrotain';
import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { parserConfig } from '../parser-config';
import type {
  Attribute,
  ChainClause,
  Clause,
  DefaultsClause,
  HeaderClause,
  NodeId,
  Opening,
  Value,
} from './syntax';
import * as t from './tokens';

/** A string's only escapes are a quote and a line's end. Other backslashes wait for the label that reads them. */
function textOf({ tokenType, image }: IToken): string {
  if (tokenType === t.Html) return image.slice(1, -1);
  if (tokenType !== t.Quoted) return image;
  return image.slice(1, -1).replace(/\\[\\"\n]/g, (pair) => ({ '"': '"', '\n': '' })[pair[1]] ?? pair);
}

/** Parses one clause at a time: see `clauses.ts`. */
export class DotParser extends EmbeddedActionsParser {
  /** Set by the caller, who knows where the tokens stand in the user's text. */
  spanOf!: (first: IToken, last?: IToken) => Span;

  constructor(checkGrammar: boolean) {
    super(t.TOKENS, parserConfig(1, checkGrammar));
    this.performSelfAnalysis();
  }

  readonly header = this.RULE('header', (): HeaderClause => {
    const isStrict = !!this.OPTION(() => this.CONSUME(t.Strict));
    const word = this.OR<IToken>([
      { ALT: (): IToken => this.CONSUME(t.Graph) },
      { ALT: (): IToken => this.CONSUME(t.Digraph) },
    ]);
    const name = this.OPTION1(() => this.SUBRULE(this.id));
    const { span } = this.word(this.CONSUME(t.Open));
    return { kind: 'header', isStrict, isDirected: word.tokenType === t.Digraph, name, span };
  });

  readonly statement = this.RULE('statement', (): Clause => {
    const chain: ChainClause = { kind: 'chain', ends: [], arrows: [], attributes: [] };
    const rest = (index: number): Clause => this.subrule(index, this.restOfChain, { ARGS: [chain] });
    return this.OR<Clause>([
      { ALT: (): Clause => this.SUBRULE(this.defaults) },
      { ALT: (): Clause => ({ ...chain, opens: this.SUBRULE(this.opening) }) },
      {
        ALT: (): Clause => {
          chain.closes = this.word(this.CONSUME(t.Close)).span;
          return rest(0);
        },
      },
      {
        ALT: (): Clause => {
          const first = this.SUBRULE(this.id);
          const value = this.OPTION(() => this.SUBRULE(this.assigned));
          if (value && !this.RECORDING_PHASE)
            return { kind: 'defaults', target: 'graph', attributes: [[first, value]] };
          chain.ends.push(this.SUBRULE(this.nodes, { ARGS: [first] }));
          return rest(1);
        },
      },
    ]);
  });

  private readonly defaults = this.RULE('defaults', (): DefaultsClause => {
    const target = this.CONSUME(t.Target).image.toLowerCase() as DefaultsClause['target'];
    const attributes: Attribute[] = [];
    this.AT_LEAST_ONE(() => this.SUBRULE(this.list, { ARGS: [attributes] }));
    return { kind: 'defaults', target, attributes };
  });

  private readonly restOfChain = this.RULE('restOfChain', (chain: ChainClause): ChainClause => {
    this.MANY(() => {
      const arrow = this.word(this.CONSUME(t.EdgeOp));
      const end = this.OR<NodeId[] | Opening>([
        { ALT: (): Opening => this.SUBRULE(this.opening) },
        { ALT: (): NodeId[] => this.SUBRULE(this.nodes, { ARGS: [this.SUBRULE(this.id)] }) },
      ]);
      if (this.RECORDING_PHASE) return;
      chain.arrows.push(arrow);
      if (Array.isArray(end)) chain.ends.push(end);
      else chain.opens = end;
    });
    this.MANY1(() => this.SUBRULE(this.list, { ARGS: [chain?.attributes] }));
    return chain;
  });

  private readonly opening = this.RULE('opening', (): Opening => {
    const name = this.OPTION(() => {
      this.CONSUME(t.Subgraph);
      return this.OPTION1(() => this.SUBRULE(this.id));
    });
    return { name, span: this.word(this.CONSUME(t.Open)).span };
  });

  /** What follows the id of a list's first node. */
  private readonly nodes = this.RULE('nodes', (first: Value): NodeId[] => {
    const nodes = [this.SUBRULE(this.ported, { ARGS: [first] })];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      nodes.push(this.SUBRULE1(this.ported, { ARGS: [this.SUBRULE(this.id)] }));
    });
    return nodes;
  });

  private readonly ported = this.RULE('ported', (node: Value): NodeId => {
    const port = this.OPTION(() => {
      this.CONSUME(t.Colon);
      const { text } = this.SUBRULE(this.id);
      const compass = this.OPTION1(() => (this.CONSUME1(t.Colon), this.SUBRULE1(this.id)));
      return compass ? `${text}:${compass.text}` : text;
    });
    return port === undefined ? node : { ...node, port };
  });

  private readonly list = this.RULE('list', (attributes: Attribute[]): void => {
    this.CONSUME(t.OpenList);
    this.MANY(() => {
      const attribute: Attribute = [this.SUBRULE(this.id), this.SUBRULE(this.assigned)];
      this.ACTION(() => attributes.push(attribute));
      this.OPTION(() =>
        this.OR([
          { ALT: (): IToken => this.CONSUME(t.Comma) },
          { ALT: (): IToken => this.CONSUME(t.Semicolon) },
        ]),
      );
    });
    this.CONSUME(t.CloseList);
  });

  private readonly assigned = this.RULE('assigned', (): Value => {
    this.CONSUME(t.Equals);
    return this.SUBRULE(this.id);
  });

  private readonly id = this.RULE('id', (): Value => {
    const first = this.CONSUME(t.Id);
    let [last, text] = [first, textOf(first)];
    this.MANY(() => {
      this.CONSUME(t.Plus);
      text += textOf((last = this.CONSUME1(t.Id)));
    });
    return this.ACTION(() => ({ text, span: this.spanOf(first, last), isHtml: first.tokenType === t.Html }));
  });

  private word(token: IToken): Word {
    return { text: token.image, span: this.RECORDING_PHASE ? (undefined as never) : this.spanOf(token) };
  }
}
