import type { TokenType } from 'chevrotain';
import { either } from '../common/create-token';
import { BRACKETED, quotedText } from '../common/quoted';
import * as t from '../common/tokens';

const ID = /[\w\u0080-\uffff](?:[\w\u0080-\uffff-]*[\w\u0080-\uffff])?/y;
const TITLE = either(quotedText({ ...BRACKETED, isOneLine: true }), /\['([^'\n]*)'\]|\[([^[\]\n]*)\]/y);

export const Declare = t.keyword('Declare', 'group|service|junction');
export const Name = t.after('Name', () => [Declare], ID);
export const Icon = t.after('Icon', () => [Name], /\(([\w:-]+)\)/y);
export const IconText = t.after('IconText', () => [Name], /"([^"\n]*)"|'([^'\n]*)'/y);
export const Title: TokenType = t.after('Title', () => [Name, Icon, IconText, Dash], TITLE);
export const In = t.after('In', () => [Name, Icon, IconText, Title], /in\b/y);
export const Parent = t.after('Parent', () => [In], ID);

export const Align = t.opening('Align', /align[ \t]+(row|column)\b/y);
export const Member: TokenType = t.after('Member', () => [Align, Member], ID);

export const Id: TokenType = t.after('Id', () => [...t.atStart(), RightSide], ID);
export const OfGroup = t.after('OfGroup', () => [Id], /\{group\}/y);
export const LeftSide = t.after('LeftSide', () => [Id, OfGroup], /:[ \t]*([LRTB])/y);
export const Head: TokenType = t.after('Head', () => [LeftSide, Dash], /[<>]/y);
export const Dash: TokenType = t.after('Dash', () => [LeftSide, Head, Dash, Title], /-/y);
export const RightSide: TokenType = t.after('RightSide', () => [Dash, Head], /([LRTB])[ \t]*:/y);

export const TOKENS: TokenType[] = [
  ...[t.Space, t.Break, t.Comment, t.Title, t.AccTitle, t.AccDescr, Declare, Align],
  ...[Name, Icon, IconText, Title, In, Parent, Member, Id, OfGroup, LeftSide, Head, Dash, RightSide, t.Stray],
];
