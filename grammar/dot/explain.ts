import { tokenMatcher, type IToken } from 'chevrotain';
import { quote } from '../diagnostic';
import * as t from './tokens';

const UNCLOSED: Record<string, [what: string, closer: string]> = {
  '"': ['string', '"'],
  '<': ['HTML label', '>'],
  '/': ['comment', '*/'],
};

const QUOTE_IT = 'An id or a value with anything but letters, digits and _ needs quotes';
const isKeyword = ({ image }: IToken): boolean => /^(?:strict|(?:di|sub)?graph|node|edge)$/i.test(image);

function hintFor(tokens: readonly IToken[], wrong: IToken | undefined): string {
  const has = (type: IToken['tokenType']): boolean => tokens.some(({ tokenType }) => tokenType === type);
  if (wrong?.image === '>') return 'An edge is written a -> b, or a -- b in a graph';
  if (wrong && (wrong.tokenType === t.Stray || wrong.tokenType === t.Numeral)) return QUOTE_IT;
  if (wrong && isKeyword(wrong) && wrong !== tokens[0])
    return `${quote(wrong.image)} is a keyword: put it in quotes`;
  if (has(t.OpenList))
    return has(t.CloseList) ? `Write it as: [key=value, key="two words"]` : 'Add the missing ]';
  if (tokenMatcher(tokens[0], t.Target))
    return 'Write it as: node [shape=box]. As an id, the word needs quotes';
  if (has(t.Subgraph)) return 'Write it as: subgraph name { … }';
  if (isKeyword(tokens[0])) return 'A graph cannot start inside another. Look for a missing }';
  return has(t.Equals)
    ? 'Write it as: key=value; or for a node, a [key=value]'
    : 'Write it as: a -> b [label="text"]';
}

/** Why a clause cannot be read. `wrong` is the token where the parser gave up, unless that was the clause's end. */
export function explain(
  tokens: readonly IToken[],
  wrong: IToken | undefined,
  isInGraph: boolean,
): { token: IToken; message: string; hint: string } {
  const last = tokens[tokens.length - 1];
  if (last.tokenType === t.Unclosed) {
    const [what, closer] = UNCLOSED[last.image[0]];
    return {
      token: last,
      message: `This ${what} is never closed`,
      hint: `Add the missing ${closer}, here or further up`,
    };
  }
  const isBadName = wrong?.tokenType === t.Stray && wrong !== tokens[0];
  return {
    token: wrong ?? last,
    message: wrong ? `Unexpected ${quote(wrong.image)}` : 'This statement ends too soon',
    hint:
      isInGraph || isBadName ? hintFor(tokens, wrong) : 'A graph starts with digraph name {, or graph name {',
  };
}
