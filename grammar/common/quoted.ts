import type { Scanner } from './create-token';
import { matchAt } from './scan';

interface QuotedRule {
  /** The source of a pattern for what stands before the string, and one for what closes it. Both are part of the token. */
  around?: [string, string];
  /** The source of a pattern for what may follow the token. */
  next?: string;
  isOneLine?: boolean;
}

/**
 * A string that may hold quotes, which generators and HTML attributes leave unescaped. It ends at the first quote
 * that leaves those inside in pairs and has a fitting text after it, or at its line's end if one has no partner.
 */
export function quotedText({ around: [open, close] = ['', ''], next = '', isOneLine }: QuotedRule): Scanner {
  const words = isOneLine ? '[^"\\n]*' : '[^"]*';
  const patterns = [
    `([^"\\n]*"[^"\\n]*)"${close}(?=[ \\t]*$)`,
    `(${words}(?:"[^"\\n]*"${words}){0,20}?)"${close}(?=${next})`,
    `(${words})"${close}`,
  ].map((rest) => new RegExp(`${open}"${rest}`, 'imy'));
  const opening = new RegExp(`${open}"`, 'y');
  return (text, at) => {
    if (!matchAt(opening, text, at)) return undefined;
    for (const pattern of patterns) {
      const match = matchAt(pattern, text, at);
      if (match) return { end: at + match[0].length, value: match[1].replaceAll('\\"', '"') };
    }
    return undefined;
  };
}

/** `["text"]`. */
export const BRACKETED: QuotedRule = { around: ['\\[[ \\t]*', '[ \\t]*\\]'] };
