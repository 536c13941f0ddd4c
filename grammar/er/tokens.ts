import type { TokenType } from 'chevrotain';
import { either, matching } from '../common/create-token';
import { BRACKETED, quotedText } from '../common/quoted';
import * as t from '../common/tokens';
import { CARDINALITY } from './cardinalities';

const LINE = String.raw`--|\.\.|\.-|-\.|optionally to\b|to\b`;

const RELATIONSHIP = `(?:${CARDINALITY})[ \\t]*(?:${LINE})`;
const NAME = either(
  quotedText({
    around: ['(?!""(?![\\w\\u0080-\\uffff]))', ''],
    next: `[\\s;:{[]|%%|$|${RELATIONSHIP}`,
    isOneLine: true,
  }),
  /[\w*.\u0080-\uffff-]+/y,
);

export const Subgraph = t.opening(
  'Subgraph',
  new RegExp(`subgraph(?=[ \\t]+(?!${RELATIONSHIP})[\\w"\`\\u0080-\\uffff])`, 'iy'),
);
export const End = t.opening('End', /end(?=[ \t]*(?:$|;|%%))/imy);
export const GroupName = t.after('GroupName', () => [Subgraph], /"([^"\n]+)"|[^[\n;%]+/y);

export const Name: TokenType = t.after('Name', () => [...t.atStart(), Right, Name, Role], NAME);
export const Alias = t.after(
  'Alias',
  () => [Name, GroupName],
  either(quotedText({ ...BRACKETED, isOneLine: true }), /\[([^[\]\n]*)\]/y),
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
  either(
    quotedText({ around: [':[ \\t]*', ''], next: '[\\s;]|%%|$' }),
    /:((?:(?!%%)[^\n;]|(?<=\\);){0,10001})/y,
  ),
);

const inBody = (): TokenType[] => [OpenBody, RowBreak, Field, Key, Remark, BadRow];
export const OpenBody = t.partsRows(
  'last',
  t.after('OpenBody', () => [Name, Alias, ClassSuffix], /\s*\{/y),
);
const STATEMENT = new RegExp(`[^\\s{]+[ \\t]*(?:\\{|(?:${CARDINALITY})(?:--|\\.\\.))`, 'y');
/** A body that is never closed ends before the next entity or relationship. */
const RowBreak: TokenType = t.rowBreak(inBody, STATEMENT);
const scanKey = matching(/,?[ \t]*([PFU]K)(?![\w-])/iy);
/** Only after a type and a name: `UK` is a good word for either. */
export const Key: TokenType = t.after(
  'Key',
  () => [Field, Key],
  (text, at, before) =>
    [Field, Key].includes(before[before.length - 2].tokenType) ? scanKey(text, at, before) : undefined,
);
export const Remark: TokenType = t.after(
  'Remark',
  () => [Field, Key],
  quotedText({ around: ['\\s*', ''], next: '[\\s}]|%%|$' }),
);
/** A type or a name. Spaces may stand inside its brackets, its tildes and its formulas. */
export const Field: TokenType = t.after(
  'Field',
  inBody,
  /`([^`\n]+)`|(?:\$\$[^$\n]{1,500}\$\$|\([^()\n]{0,100}\)|~[^~\n"]{1,100}~|[^\s"`{}:;]){1,1000}/y,
);
export const CloseBody = t.partsStatements('alone', t.after('CloseBody', inBody, /\}/y));
export const BadRow: TokenType = t.after('BadRow', inBody, /[^\n}]+/y);

const COMMANDS = [
  t.inAnyCase(t.ClassDef, 'classDef', RELATIONSHIP),
  t.inAnyCase(t.ApplyClass, 'class', RELATIONSHIP),
  t.inAnyCase(t.Style, 'style', RELATIONSHIP),
];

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
  ...[t.AccTitle, t.AccDescr, t.Direction, t.ApplyClass, ...t.COMMANDS, ...COMMANDS],
  ...[Subgraph, End, GroupName, Name, Alias, ClassSuffix, Role, t.Stray],
];
