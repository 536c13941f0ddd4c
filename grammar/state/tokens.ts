import type { TokenType } from 'chevrotain';
import { upTo, type Scanner } from '../common/create-token';
import { matchAt } from '../common/scan';
import { quotedText } from '../common/quoted';
import * as t from '../common/tokens';
import { findStopPastFormulas } from '../labels/formulas';

/** Unlike in Mermaid, a `;` at the end of a line is no part of an id. */
const ID = /\[\*\]|(?:(?!%%|--|->|<<|\[\[)[^\s:;{}"]){1,10000}/y;

/** Up to `end note`. One that has none gives up at the next note, which keeps lexing linear. */
const scanNoteLines: Scanner = (text, at) => {
  if (text[at] === ':') return undefined;
  const stop = matchAt(/\n[ \t]*(?:(end note\b)|note[ \t]+(?:left|right) of\b)/gi, text, at);
  return stop?.[1] ? { end: stop.index + stop[0].length, value: text.slice(at, stop.index) } : undefined;
};

export const State = t.keyword('State', 'state', 'i');
export const Quoted = t.after('Quoted', () => [State, FloatingNote], quotedText({ next: '[\\s;{]|as\\s|$' }));
export const As = t.after('As', () => [Quoted], /as\b/iy);
export const Name = t.after('Name', () => [State, As], ID);
export const Stereotype = t.after('Stereotype', () => [Name], /<<(\w+)>>|\[\[(fork|join|choice)\]\]/iy);
export const Open = t.openingBrace(() => [Name, Quoted, ClassSuffix]);
export const Divider = t.partsStatements('alone', t.opening('Divider', /--+(?![->])/y));

export const Note = t.opening('Note', /note[ \t]+(left|right)[ \t]+of\b/iy);
export const FloatingNote = t.opening('FloatingNote', /note(?=[ \t]+")/iy);
export const Subject = t.after('Subject', () => [Note], ID);
export const NoteLines = t.after('NoteLines', () => [Subject], scanNoteLines);
export const Ignored = t.opening('Ignored', /hide empty description\b|scale[ \t]+\d+[ \t]+width\b/iy);

export const Id: TokenType = t.after('Id', () => [...t.atStart(), Arrow, Id, ClassSuffix], ID);
export const ClassSuffix: TokenType = t.classSuffix(() => [Id, Name]);
export const Arrow: TokenType = t.after('Arrow', () => [Id, ClassSuffix], /-->/y);
export const Colon = t.after('Colon', () => [Id, ClassSuffix, Name, Subject], /:/y);
export const Text = t.after(
  'Text',
  () => [Colon],
  (text, at) =>
    upTo(findStopPastFormulas(/\n|\$\$|(?<![#&]\w{1,32});(?=[ \t]*(?:$|[^\s;]+[ \t]*-->))/gm, text, at)),
);

const COMMANDS = [
  t.inAnyCase(t.ClassDef, 'classDef'),
  t.inAnyCase(t.ApplyClass, 'class'),
  t.inAnyCase(t.Style, 'style'),
  t.inAnyCase(t.Click, 'click'),
];

export const TOKENS: TokenType[] = [
  ...[t.Space, NoteLines, t.Comment, t.HashComment, Text, Open, t.Break, t.Close, Divider],
  ...[t.AccTitle, t.AccDescr, t.Direction, t.ApplyClass, t.Click, ...t.COMMANDS, ...COMMANDS],
  ...[State, Note, FloatingNote, Ignored, Quoted, As, Name, Stereotype, Subject],
  ...[Arrow, ClassSuffix, Colon, Id, t.Stray],
];
