// DOT needs nothing between two statements, and a subgraph may stand in the middle of one. So the tokens are cut into
// clauses: a statement, or its part between braces. Each is parsed alone, and nothing recurses.
import { tokenMatcher, type IToken } from 'chevrotain';
import * as t from './tokens';

const endsValue = (token: IToken): boolean =>
  tokenMatcher(token, t.Id) || token.tokenType === t.CloseList || token.tokenType === t.Close;

const STARTS = [t.Id, t.Target, t.Subgraph, t.Strict, t.Digraph, t.Open];
const OPENERS = [t.Subgraph, t.Graph, t.Digraph];
/** One of these shows that a list of attributes has lost its end. */
const NEVER_LISTED = [t.OpenList, t.EdgeOp, t.Open, t.Close];

function startsClause(token: IToken, clause: readonly IToken[]): boolean {
  if (token.tokenType === t.Close) return true;
  if (!endsValue(clause[clause.length - 1]) || !STARTS.some((type) => tokenMatcher(token, type)))
    return false;
  if (token.tokenType !== t.Open) return true;
  // The brace belongs to a name before it only after a keyword.
  const before = clause.findLast(
    (each) => !tokenMatcher(each, t.Id) && each.tokenType !== t.Plus && each.tokenType !== t.Stray,
  );
  return !before || !OPENERS.includes(before.tokenType);
}

/** A clause may start with `}` and end with `{`, and has no other brace. */
export function* clausesOf(tokens: Iterable<IToken>, text: string): Generator<IToken[]> {
  let clause: IToken[] = [];
  /** Where the open list of attributes starts in the clause. */
  let list = -1;
  /** The first token of the list's last line, unless that is its first line too. */
  const lastLine = (): number => {
    for (let at = clause.length - 1; at > list; at--) {
      const { startOffset, image } = clause[at - 1];
      if (text.slice(startOffset + image.length, clause[at].startOffset).includes('\n')) return at;
    }
    return -1;
  };
  for (const token of tokens) {
    const type = token.tokenType;
    if (list >= 0 && NEVER_LISTED.includes(type)) {
      const next = type === t.Close ? -1 : lastLine();
      if (next > 0) yield clause.splice(0, next);
      list = -1;
    }
    const isEnd = list < 0 && type === t.Semicolon;
    if (clause.length > 0 && (isEnd || (list < 0 && startsClause(token, clause)))) {
      yield clause;
      clause = [];
    }
    if (isEnd) continue;
    if (type === t.OpenList || type === t.CloseList) list = type === t.OpenList ? clause.length : -1;
    clause.push(token);
    if (type !== t.Open) continue;
    yield clause;
    clause = [];
  }
  if (clause.length > 0) yield clause;
}
