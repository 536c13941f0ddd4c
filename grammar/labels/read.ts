import { decodeHTMLStrict } from 'entities/decode';
import { matchAt } from '../common/scan';
import type { Run } from '../runs';
import { Pairing, type Emphasis, type EmphasisRule, type Marks } from './emphasis';
import { aroundFormulas, findFormulas, texOf } from './formulas';
import type { Label } from './label';
import { RunList } from './run-list';
import { findTags, type Tag, type TagRule } from './tags';

/** What a text may hold besides entity codes and formulas. All emphasis but `bold` brings code and escapes. */
export interface Markup {
  tags: TagRule;
  emphasis: EmphasisRule;
  /** Its string has turned `\n` and `\t` into characters already, and a tab parts the columns of a row. */
  isMerfolk?: boolean;
}

/** Where Mermaid writes plain SVG text, as in a sequence. */
export const LITERAL: Markup = { tags: 'breaks', emphasis: 'bold' };
export const HTML: Markup = { tags: 'all', emphasis: 'bold' };
export const MARKDOWN: Markup = { tags: 'all', emphasis: 'all' };
/** Markdown, in what is often a name from a program. */
export const NAME: Markup = { tags: 'all', emphasis: 'code' };
/** A class's member or an entity's column, where `<b>` may be a type's argument. */
export const MEMBER: Markup = { tags: 'closed', emphasis: 'code' };
const MERFOLK: Markup = { ...MARKDOWN, isMerfolk: true };

type Piece = string | Run | Tag | Marks;

const MAYBE_MARKUP = /[<&#*`\\]|\$\$|~~|:fa-|(?<![a-z\d])_|[^\S ]| {2}/i;
const MARKUP =
  /\$\$|<|\\[n!-/:-@[-`{-~]|(?:&#?|#)(\w{1,32});|\bfa[bdklrs]?:fa-[\w-]*[a-zA-Z\d]|\*+|_+|~+|`+/g;

/** Mermaid writes `#amp;` and `#38;` for HTML's `&amp;` and `&#38;`, and takes those too. */
function decodeEntity(code: string, name: string): string {
  const html = /^(?:\d+|x[\da-f]+)$/i.test(name) ? `&#${name};` : `&${name};`;
  const character = decodeHTMLStrict(html);
  return character === html ? code : character;
}

/** A markdown string has backticks around all of it, which "`a` or `b`" has not, and is no fence. */
export const isMarkdownString = (text: string): boolean =>
  text.length > 1 && text[0] === '`' && text.endsWith('`') && !/^```|^`[^`]*[^`\s*_~([>]`[\s,]/.test(text);

function* piecesOf(text: string, { tags: tagRule, emphasis, isMerfolk }: Markup): Generator<Piece> {
  const formulas = new Map(findFormulas(text).map(({ start, end }) => [start, end]));
  const masked = aroundFormulas(text, String, (formula) => '$'.repeat(formula.length)).join('');
  const tags = text.includes('<') ? findTags(masked, tagRule) : undefined;
  const pairing = new Pairing(emphasis);

  /** What the markup at `at` is, and where it ends. Nothing, if it is text after all. */
  function read({ 0: found, 1: entity, index: at }: RegExpExecArray): [Piece, number] | undefined {
    const end = at + found.length;
    if (entity !== undefined) return [decodeEntity(found, entity), end];
    if (found === '\\n') return tagRule === 'all' && !isMerfolk ? ['\n', end] : undefined;
    switch (found[0]) {
      case '$': {
        const last = formulas.get(at);
        return last ? [{ text: texOf(text.slice(at, last)), kind: 'math' }, last] : undefined;
      }
      case '<': {
        const tag = tags?.get(at);
        return tag && [tag, masked.indexOf('>', at) + 1];
      }
      case '\\':
        return emphasis === 'bold' || formulas.has(at + 1) ? undefined : [found[1], end];
      case 'f':
        return tagRule === 'breaks' ? undefined : [{ text: found, kind: 'icon' }, end];
      case '`': {
        const close = emphasis === 'bold' ? null : matchAt(/`+/g, masked, end);
        if (close?.[0] !== found) return [found, end];
        return [{ text: text.slice(end, close.index), code: true }, close.index + found.length];
      }
      default:
        return [pairing.add(found, text.charAt(at - 1), text.charAt(end)), end];
    }
  }

  let at = 0;
  for (let found; (found = matchAt(MARKUP, masked, at));) {
    const words = text.slice(at, found.index);
    pairing.pass(words);
    yield words;
    at = found.index;
    const [piece, end] = read(found) ?? [text[at], at + 1];
    if (typeof piece === 'string') pairing.pass(piece);
    else if ('text' in piece) pairing.pass('word');
    yield piece;
    at = end;
  }
  yield text.slice(at);
}

function styled(text: string, markup: Markup): Label {
  const list = new RunList(markup.isMerfolk ?? false);
  const depths: Record<Emphasis, number> = { bold: 0, italic: 0, strike: 0 };
  const shift = (emphases: readonly Emphasis[], by: number): void => {
    for (const emphasis of emphases) {
      if ((depths[emphasis] += by) > 0) list.emphasis[emphasis] = true;
      else delete list.emphasis[emphasis];
    }
  };
  // All are read first, since a mark opens only if a later one closes.
  for (const piece of [...piecesOf(text, markup)]) {
    if (typeof piece === 'string') list.addText(piece);
    else if ('name' in piece) list.addTag(piece);
    else if ('mark' in piece) {
      shift(piece.closes, -1);
      list.addText(piece.mark.repeat(piece.left));
      shift(piece.opens, 1);
    } else if (piece.kind) list.add(piece);
    else list.addText(piece.text, { code: true });
  }
  return list.finish();
}

const BREAK = /<br ?\/?>/;
const isPlainLine = (line: string): boolean => line.trim() !== '' && !MAYBE_MARKUP.test(line);

/** A Mermaid label as its reader sees it. Where HTML is read, a markdown string is too. */
export function readLabel(written: string | undefined, markup: Markup): Label {
  let text = written?.trim() ?? '';
  if (!MAYBE_MARKUP.test(text)) return text;
  // By far the most common markup is a break between plain lines.
  const lines = text.split(BREAK);
  if (lines.length > 1 && lines.every(isPlainLine)) return lines.map((line) => line.trim()).join('\n');
  text = text.replace(/\n[ \t]*%%.*/g, '');
  return markup.tags === 'all' && isMarkdownString(text)
    ? styled(text.slice(1, -1), MARKDOWN)
    : styled(text, markup);
}

/** What stands between the backticks of a markdown string in Merfolk. */
export const readMerfolkMarkdown = (text: string): Label => styled(text, MERFOLK);
