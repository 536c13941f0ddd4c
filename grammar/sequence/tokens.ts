import type { TokenType } from 'chevrotain';
import { until, upTo, type Scanner } from '../common/create-token';
import { matchAt } from '../common/scan';
import * as t from '../common/tokens';
import { findStopPastFormulas } from '../labels/formulas';
import { ARROW } from './arrows';

const KEYWORD_END = `(?![\\w-]|[ \\t]*${ARROW})`;
const keyword = (name: string, words: string): TokenType =>
  t.opening(name, new RegExp(`(?:${words})${KEYWORD_END}`, 'iy'));

const KEYWORDS =
  'participant|actor|create|destroy|(?:de)?activate|box|note|end|autonumber|loop|rect|opt|alt|else|par|and|critical|option|break';
const STATEMENT = new RegExp(`[ \\t]*(?:$|%%|;|(?:${KEYWORDS})\\b|[^:;\\n]{1,200}?${ARROW})`, 'imy');

/** A `;` ends the text only before a statement, and not as the end of an entity code. */
const scanText: Scanner = (text, at) => {
  for (let end = at; ; end++) {
    end = findStopPastFormulas(/\n|\$\$|(?<![#&]\w{1,32});/g, text, end);
    if (text[end] !== ';' || matchAt(STATEMENT, text, end + 1)) return upTo(end);
  }
};

export const Create = keyword('Create', 'create');
export const Declare = t.after(
  'Declare',
  () => [...t.atStart(), Create],
  new RegExp(`(?:participant|actor)${KEYWORD_END}`, 'iy'),
);
export const Verb = keyword('Verb', 'destroy|activate|deactivate');
/** As in Mermaid, only an id without a space can have an alias. */
export const Name = t.after(
  'Name',
  () => [Declare, Verb],
  /[^\s<>:,;@]+(?=[ \t]*@\{|[ \t]+as\s)|(?:(?!%%| #)[^<>:\n,;@])+/iy,
);
export const Config = t.after(
  'Config',
  () => [Name],
  /@\{((?:[^{}"]*"[^"\n]*"){1,40}[^{}"]*)\}|@\{([^{}]*)\}/y,
);
export const As = t.after('As', () => [Name, Config], /as(?=\s)/iy);
export const Remark = t.after('Remark', () => [Name, Config, End], /#.*/y);

export const Box = keyword('Box', 'box');
export const Begin = keyword('Begin', 'loop|rect|opt|alt|par_over|par|critical|break');
export const Branch = keyword('Branch', 'else|and|option');
export const End = keyword('End', 'end');
export const Autonumber = keyword('Autonumber', 'autonumber');
export const Count: TokenType = t.after('Count', () => [Autonumber, Count], /\d*\.\d+|\d+/y);
export const Off = t.after('Off', () => [Autonumber], /off\b/iy);

export const Note = keyword('Note', 'note');
export const Placement = t.after('Placement', () => [Note], /(left|right)[ \t]+of\b|over\b/iy);
export const Menu = t.keyword('Menu', 'links?|properties|details', 'i');

export const Source = t.opening('Source', until(new RegExp(`[,:;\\n<>]|%%|(?:\\(\\)[ \\t]*)?${ARROW}`, 'g')));
export const Central: TokenType = t.after('Central', () => [Source, Arrow], /\(\)/y);
export const Arrow: TokenType = t.after('Arrow', () => [Source, Central], new RegExp(ARROW, 'y'));
export const Sign = t.after('Sign', () => [Arrow, Central], /[+-]/y);
export const Target: TokenType = t.after(
  'Target',
  () => [Arrow, Central, Sign, Placement, Comma, Menu],
  until(/[,:;\n<>]|%%/g),
);
export const Comma = t.after('Comma', () => [Target], /,/y);
export const Colon = t.after('Colon', () => [Target], /:/y);
export const Text = t.after('Text', () => [Colon, As, Box, Begin, Branch], scanText);

export const TOKENS: TokenType[] = [
  ...[t.Space, t.Break, t.Comment, t.HashComment, Text, Colon, Central, Arrow, Sign, Target, Comma],
  ...[
    t.Title,
    t.AccTitle,
    t.AccDescr,
    Create,
    Declare,
    Verb,
    Box,
    Begin,
    Branch,
    End,
    Autonumber,
    Note,
    Menu,
  ],
  ...[Source, Name, Config, As, Remark, Count, Off, Placement, t.Stray],
];
