import type { IToken, TokenType } from 'chevrotain';
import { quote } from '../diagnostic';
import { CLOSING_BRACKETS } from './scan-shape';
import * as t from './tokens';

export interface Complaint {
  message: string;
  hint?: string;
}

/** How each kind of statement is written, by its first token. */
const FORMS = new Map<TokenType, string>([
  [t.Header, 'The direction is TB, TD, BT, LR or RL'],
  [t.Subgraph, 'Write it as: subgraph id [Title]'],
  [t.Style, 'Write it as: style A fill:#f9f'],
  [t.ClassDef, 'Write it as: classDef name fill:#f9f'],
  [t.Class, 'Write it as: class A,B name'],
  [t.LinkStyle, 'Write it as: linkStyle 0,1 stroke:#f00'],
  [t.Click, 'Write it as: click A "https://example.com" "Tooltip"'],
  [t.FlowPath, 'Write it as: flowpath "name" : A --> B'],
]);

const LINK_PARTS = new Set([t.Link, t.Pipes]);
const NODE_PARTS = new Set([t.Id, t.Shape, t.Data, t.ClassName]);

function complainAfterNode(text: string, previous: IToken): Complaint | undefined {
  const close = CLOSING_BRACKETS.get(text[0]);
  if (close !== undefined && previous.tokenType === t.Id) {
    const hint = `Add the missing ${close}, or put text that holds brackets in quotes`;
    const isQuoteOpen = text.split('"', 200).length % 2 === 0;
    return { message: `This ${text[0]} is never closed`, hint: isQuoteOpen ? 'A " is missing' : hint };
  }
  if (text.startsWith('@{')) return { message: 'This @{ is never closed', hint: 'Add the missing }' };
  const arrow = /^<?(?:->+|=>|\.\.>)/.exec(text)?.[0];
  if (arrow) return { message: `${quote(arrow)} is not a link`, hint: 'Write -->, ==> or -.->' };
  if (/^<?(?:--|==|-\.)/.test(text)) {
    return { message: 'This link has no end', hint: 'Write A --> B, A --- B or A -- text --> B' };
  }
  if (!/^[\p{L}\p{N}]/u.test(text)) return undefined;
  const hint = 'Put a link or & between two nodes. A name with spaces goes in brackets: id[My name]';
  return { message: `Unexpected ${quote(text)} after a node`, hint };
}

function complainOfMissingNode(text: string, previous?: IToken): Complaint {
  if (text[0] === '|' && previous?.tokenType === t.Link) {
    return { message: 'This label is never closed', hint: 'Write A -->|text| B' };
  }
  const message = `A node should stand here, not ${quote(text)}`;
  if (text[0] === '>' && previous?.tokenType === t.Pipes) return { message, hint: 'Write A -->|text| B' };
  return /^["[({]/.test(text)
    ? { message, hint: 'A node needs an id before its text: id["Text"]' }
    : { message };
}

/** Says what is wrong with a statement, which goes astray at `tokens[at]` or ends too soon. */
export function complain(tokens: readonly IToken[], at: number): Complaint {
  const [text, previous] = [tokens.at(at)?.image.trimEnd(), at > 0 ? tokens[at - 1] : undefined];
  const hint = FORMS.get(tokens[0].tokenType);
  if (text === undefined) {
    const isLink = previous && LINK_PARTS.has(previous.tokenType);
    return isLink
      ? { message: 'This link leads nowhere', hint: 'Add the node that it points to' }
      : { message: 'This statement ends too soon', hint };
  }
  const unexpected = { message: `Unexpected ${quote(text)}`, hint };
  if (hint !== undefined) return unexpected;
  if (/^(?:\/\/|\/\*|#$|<!--)/.test(tokens[0].image))
    return { ...unexpected, hint: 'A comment starts with %%' };
  if (tokens[0].image === 'title')
    return { ...unexpected, hint: 'Write accTitle: Text, or a title in front matter' };
  if (tokens[at].tokenType === t.Tag)
    return { ...unexpected, hint: 'A tag goes after a link: A --> B #name' };
  if (previous && NODE_PARTS.has(previous.tokenType)) return complainAfterNode(text, previous) ?? unexpected;
  return complainOfMissingNode(text, previous);
}
