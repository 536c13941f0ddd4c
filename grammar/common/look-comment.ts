import type { Diagram } from '../ast';
import { Locator } from '../locator';

/** On a line of its own, and with one word: anything longer is an ordinary comment. */
const LOOK = /^([ \t]*)%%[ \t]*look:[ \t]*(\w+)[ \t]*$/m;

/** Mermaid has no header for a look, so `%% look: floors` says it, and Mermaid still draws the text. */
export function withLookComment(diagram: Diagram, text: string): Diagram {
  const found = LOOK.exec(text);
  if (!found) return diagram;
  const [line, indent, value] = found;
  const span = new Locator(text).span(found.index + indent.length, found.index + line.trimEnd().length);
  return { ...diagram, statements: [{ kind: 'header', key: 'look', value, span }, ...diagram.statements] };
}
