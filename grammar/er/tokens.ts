import type { TokenType } from 'chevrotain';
import * as t from '../common/tokens';
import { CARDINALITY } from './cardinalities';

const NAME = /"([^"\n]+)"|[\w*.\u0080-\uffff-]+/y;
const LINE = String.raw`--|\.\.|\.-|-\.|optionally to\b|to\b`;

export const Subgraph = t.keyword('Subgraph', 'subgraph');
export const End = t.opening('End', /end(?=[ \t]*(?:$|;|%%))/imy);
export const GroupName = t.after('GroupName', () => [Subgraph], /"([^"\n]+)"|[^[\n;%]+/y);

export const Name: TokenType = t.after('Name', () => [...t.atStart(), Right, Name, Role], NAME);
export const Alias = t.after(
  'Alias',
  () => [Name, GroupName],
  /\[[ \t]*"([^"\n]*)"[ \t]*\]|\[([^[\]\n]*)\]/y,
);
export const ClassSuffix = t.classSuffix(() => [Name, Alias]);
export const Left = t.after(
  'Left',
  () => [Name, Alias, ClassSuffix],
  new RegExp(`(?:${CARDINALITY})(?=[ \\t]*(?:${LINE}))`, 'iy'),
);
export const Line = t.after('Line', () => [Left], new RegExp(LINE, 'iy'));
export const Right = t.after('Right', () => [Line], new RegExp(CARDINALITY, 'iy'));
export const Role: TokenType = t.after(
  'Role',
  () => [Name, Alias, ClassSuffix],
  /:[ \t]*"([^"]*)"|:((?:(?!%%)[^\n;]){0,10001})/y,
);

const inBody = (): TokenType[] => [OpenBody, RowBreak, Field, Key, Remark, BadRow];
export const OpenBody = t.partsRows(
  'last',
  t.after('OpenBody', () => [Name, Alias, ClassSuffix], /\s*\{/y),
);
const STATEMENT = new RegExp(`[^\\s{]+[ \\t]*(?:\\{|(?:${CARDINALITY})(?:--|\\.\\.))`, 'y');
/** A body that is never closed ends before the next entity or relationship. */
const RowBreak: TokenType = t.rowBreak(inBody, STATEMENT);
export const Key: TokenType = t.after('Key', () => [Field, Key], /,?[ \t]*([PFU]K)(?![\w-])/iy);
export const Remark: TokenType = t.after('Remark', () => [Field, Key], /\s*"([^"]*)"/y);
/** A type or a name. Spaces may stand inside its brackets and its tildes. */
export const Field: TokenType = t.after(
  'Field',
  inBody,
  /`([^`\n]+)`|(?:\([^()\n]{0,100}\)|~[^~\n"]{1,100}~|[^\s"`{}:;]){1,1000}/y,
);
export const CloseBody = t.partsStatements('alone', t.after('CloseBody', inBody, /\}/y));
export const BadRow: TokenType = t.after('BadRow', inBody, /[^\n}]+/y);

export const TOKENS: TokenType[] = [
  ...[
    t.Space,
    t.Comment,
    Remark,
    RowBreak,
    CloseBody,
    Key,
    Field,
    BadRow,
    Left,
    OpenBody,
    t.Break,
    Line,
    Right,
  ],
  ...[t.AccTitle, t.AccDescr, t.Direction, t.ApplyClass, ...t.COMMANDS],
  ...[Subgraph, End, GroupName, Name, Alias, ClassSuffix, Role, t.Stray],
];
