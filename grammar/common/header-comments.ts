import type { Diagram, Header } from '../ast';
import { Locator } from '../locator';

/** Each on a line of its own. A look is one word: anything longer is an ordinary comment. */
const PATTERNS = {
  look: /^([ \t]*)%%[ \t]*look:[ \t]*(\w+)[ \t]*$/m,
  camera: /^([ \t]*)%%[ \t]*camera:[ \t]*(\S.*)$/m,
};

/** Mermaid has no such headers, so `%% look: floors` says it, and Mermaid still draws the text. */
export function withHeaderComments(diagram: Diagram, text: string): Diagram {
  if (!text.includes('%%')) return diagram;
  const headers = Object.entries(PATTERNS).flatMap(([key, pattern]): Header[] => {
    const found = pattern.exec(text);
    if (!found) return [];
    const [line, indent, value] = found;
    const span = new Locator(text).span(found.index + indent.length, found.index + line.trimEnd().length);
    return [{ kind: 'header', key, value: value.trimEnd(), span }];
  });
  return headers.length === 0 ? diagram : { ...diagram, statements: [...headers, ...diagram.statements] };
}
