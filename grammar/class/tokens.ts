import type { TokenType } from 'chevrotain';
import { matching, upTo, type Scanner } from '../common/create-token';
import { BRACKETED, quotedText } from '../common/quoted';
import * as t from '../common/tokens';
import { findStopPastFormulas } from '../labels/formulas';

const WORD = String.raw`[\p{L}\p{N}\p{M}_$]`;
/** Mermaid drops the spaces in a name. An `o` before a line is an arrowhead. */
const NAME = new RegExp(
  String.raw`\x60([^\x60]+)\x60|${WORD}{1,200}(?:(?:[.-]|[ \t]+(?!o[ \t]*(?:--|\.\.)))?${WORD}{1,200}){0,200}`,
  'uy',
);
const RELATION = /(?:(?:<\|?|\*|o|\(\))[ \t]*)?(?:--|\.\.)(?:[ \t]*(?:\|?>|\*|o(?![\p{L}\p{N}_])|\(\)))?/uy;

/** Up to the line's end, or the brace that closes the body. Braces that pair up are text. */
const scanMember: Scanner = (text, at) => {
  for (let end = at, depth = 0; ; end++) {
    end = findStopPastFormulas(/[{}\n]|\$\$/g, text, end);
    depth += text[end] === '{' ? 1 : -1;
    if (depth < 0 || !'{}'.includes(text[end] ?? '\n')) return upTo(end);
  }
};

export const Class = t.keyword('Class', 'class');
export const Namespace = t.keyword('Namespace', 'namespace');
/** `Title` is a common name for a class. */
export const Title = t.opening('PlainTitle', /title[ \t](?!.{0,200}(?:--|\.\.))(?![ \t]*:)(.*)/y);
export const NoteFor = t.opening('NoteFor', /note[ \t]+for\b/y);
export const Note = t.opening('Note', /note(?=[ \t]*"(?![^"\n]*"[ \t]*(?:<\|?|[*o])?(?:--|\.\.)))/y);

/** The name after `class` or `namespace` is a token of its own, since the brace after each opens something else. */
export const GroupName = t.after('GroupName', () => [Namespace], NAME);
export const GroupLabel = t.after('GroupLabel', () => [GroupName], quotedText(BRACKETED));
export const Open = t.openingBrace(() => [GroupName, GroupLabel]);

export const Name: TokenType = t.after(
  'Name',
  () => [...t.atStart(), Class, NoteFor, Annotation, Relation, Quoted],
  NAME,
);
export const Generic = t.after('Generic', () => [Name], /~[^~\n]+(?:~[^~\s:{"<>|*.-][^~\n]*){0,20}~+/y);
export const Label = t.after('Label', () => [Name, Generic], quotedText(BRACKETED));
export const ClassSuffix = t.classSuffix(() => [Name, Generic, Label]);
export const Annotation: TokenType = t.after(
  'Annotation',
  () => [...t.atStart(), Name, Generic, Label, ClassSuffix],
  /<<([^<>\n]*)>>/y,
);
const scanNote = quotedText({ next: '[ \\t]*(?:$|[;}]|%%)' });
const scanCardinality = matching(/"([^"]*)"/y);
export const Quoted: TokenType = t.after(
  'Quoted',
  () => [Name, Generic, Relation, Note],
  (text, at, before) => {
    const isNote = before.slice(-3).some(({ tokenType }) => tokenType === Note || tokenType === NoteFor);
    return (isNote ? scanNote : scanCardinality)(text, at, before);
  },
);
export const Relation: TokenType = t.after('Relation', () => [Name, Generic, Quoted], RELATION);
export const Caption = t.after('Caption', () => [Name, Generic], /:(.*)/y);

const inBody = (): TokenType[] => [OpenBody, RowBreak, Member];
export const OpenBody = t.partsRows(
  'last',
  t.after('OpenBody', () => [Name, Generic, Label, ClassSuffix, Annotation], /\s*\{/y),
);
/** A body that is never closed ends before the next class. */
const RowBreak: TokenType = t.rowBreak(inBody, /class[ \t][^\n{]*\{[ \t]*$/my);
export const Member: TokenType = t.after('Member', inBody, scanMember);
export const CloseBody = t.partsStatements('alone', t.after('CloseBody', inBody, /\}/y));

export const TOKENS: TokenType[] = [
  ...[t.Space, t.Comment, RowBreak, CloseBody, Member, Open, OpenBody, t.Break, t.Close],
  ...[Title, t.AccTitle, t.AccDescr, t.Direction, t.CssClass, t.Click, ...t.COMMANDS],
  ...[Class, Namespace, NoteFor, Note, GroupName, GroupLabel, Annotation, Relation, Name],
  ...[Generic, Label, ClassSuffix, Quoted, Caption, t.Stray],
];
