import { matchAt } from '../common/scan';
import { BRACKETS, typeOfWord, type Bracket } from '../vocabulary';
import { balancedEnd, maybeQuoted, patternEnd, skipSpaces, stringEnd, unquote } from './scan';

/** A node's bracket pair and what stands in it. */
export interface Body {
  bracket: Bracket;
  typeWord?: string;
  /** Undefined when the brackets hold no name. */
  name?: string;
  /** The name with any quotes. */
  written: string;
  end: number;
}

const TYPE_WORD = /(\p{L}[\p{L}\p{N}_-]{0,40})( *):(?!:)(\s?)/uy;

/** A known word needs no space after its colon; any other does, or `http://` would be one. */
function readTypeWord(text: string, start: number): { typeWord?: string; nameStart: number } {
  const match = matchAt(TYPE_WORD, text, start);
  if (!match || !(typeOfWord(match[1]) ?? (match[3] && !match[2]))) return { nameStart: start };
  return { typeWord: match[1], nameStart: skipSpaces(text, TYPE_WORD.lastIndex - match[3].length) };
}

const INNER_BRACKETS = new Map(['()', '[]', '{}', '//'].map(([open, close]) => [open, close]));

/** Writers who know Mermaid put a second pair around a type word, as in `[(Store: Orders)]`. */
function unwrap(name: string): Pick<Body, 'typeWord' | 'name' | 'written'> | undefined {
  if (INNER_BRACKETS.get(name[0]) !== name.at(-1)) return undefined;
  if (name[0] !== '/' && balancedEnd(name, 0, name[name.length - 1]) !== name.length) return undefined;
  const { typeWord, nameStart } = readTypeWord(name, 1);
  if (typeWord === undefined || !typeOfWord(typeWord)) return undefined;
  const written = name.slice(nameStart, -1).trim();
  return { typeWord, name: maybeQuoted(written) || undefined, written };
}

function readAs(bracket: Bracket, text: string, start: number): Body | undefined {
  const { open, close } = bracket;
  const { typeWord, nameStart } = readTypeWord(text, skipSpaces(text, start + open.length));
  const quotedEnd = stringEnd(text, nameStart);
  const afterQuote = quotedEnd < 0 ? -1 : skipSpaces(text, quotedEnd);
  if (afterQuote >= 0 && text.startsWith(close, afterQuote)) {
    const written = text.slice(nameStart, quotedEnd);
    return { bracket, typeWord, name: unquote(written), written, end: afterQuote + close.length };
  }
  const innerEnd = balancedEnd(text, start + open.length - 1, close[0]);
  if (innerEnd < 0 || !text.startsWith(close, innerEnd - 1)) return undefined;
  const name = text.slice(nameStart, innerEnd - 1).trim();
  const inner = typeWord === undefined && name !== '' ? unwrap(name) : undefined;
  return {
    bracket,
    typeWord,
    name: name || undefined,
    written: name,
    ...inner,
    end: innerEnd - 1 + close.length,
  };
}

/** Undefined when the bracket at `start` is not closed on its line. */
export function readBody(text: string, start: number): Body | undefined {
  for (const bracket of BRACKETS) {
    const body = text.startsWith(bracket.open, start) ? readAs(bracket, text, start) : undefined;
    if (body) return body;
  }
  return undefined;
}

const EMPTY_FIRST_LINE = /\{[^\S\n]*(?:$|\}|%%|\/\/|["'][^"'\n]{0,200}["'] *:)/my;
const FIRST_PAIR =
  /\{\s*([\p{L}_$][\p{L}\p{N}_$.-]{0,80}) *: *(["'“‘[#]|(?:-?[\d.]+|true|false) *(?:[,}]|$))?/muy;

/** Tells `{color: red}` from a node such as `{Boundary: Safe Zone}`, where either could stand. */
export function looksLikeProperties(text: string, start: number): boolean {
  if (patternEnd(EMPTY_FIRST_LINE, text, start) >= 0) return true;
  const match = matchAt(FIRST_PAIR, text, start);
  if (!match) return false;
  const isLowerCase = match[1][0] === match[1][0].toLowerCase();
  const hasLiteralValue = match[2] !== undefined;
  return typeOfWord(match[1]) ? isLowerCase && hasLiteralValue : isLowerCase || hasLiteralValue;
}
