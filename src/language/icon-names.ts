import { fontNames, logoNames, symbolNames } from '../graphics/name-lists';
import { MissingLibrary } from '../graphics/library';
import type { Suggestion } from './suggestions';

const FONT = /\bfa[bdklrst]?:fa-([\w-]*)$/;
const PROPERTY = /(?:^|[{,])\s*icon\s*:\s*(["']?)([\w-]*)$/;
const ARCHITECTURE = /^\s*(?:service|group)\s+[\w-]+\s*\(([\w-]*)$/;
/** Each pattern is anchored at the cursor, and a line may be a whole generated diagram. */
const LONGEST_READ = 200;

const named = (labels: string[], detail: string, quote = ''): Suggestion[] =>
  labels.map((label) => ({ kind: 'value', label, text: quote + label + quote, detail }));

function words(quote = ''): Suggestion[] {
  const logos = new Set(logoNames());
  const symbols = [...new Set(symbolNames())].filter((name) => !logos.has(name));
  return named([...logos], 'logo', quote).concat(named(symbols, 'symbol', quote));
}

function offer(line: string, isMerfolk: boolean): [typed: string, Suggestion[]] | undefined {
  const font = FONT.exec(line);
  if (font) return [font[1], named(fontNames(), 'Font Awesome')];
  const property = PROPERTY.exec(line);
  if (property) return [property[2], words(property[1] ? '' : '"')];
  const service = isMerfolk ? null : ARCHITECTURE.exec(line);
  return service ? [service[1], words()] : undefined;
}

/** The built-in icons, if a line that ends at the cursor is naming one, and how much of the name it has. */
export function iconsAfter(line: string, isMerfolk: boolean): [typed: string, Suggestion[]] | undefined {
  try {
    return /^\s*(?:%%|\/\/)/.test(line) ? undefined : offer(line.slice(-LONGEST_READ), isMerfolk);
  } catch (error) {
    if (error instanceof MissingLibrary) return undefined;
    throw error;
  }
}
