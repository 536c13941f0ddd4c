import type { Finding } from '../../grammar/diagnostic';
import { idText, nameText } from '../formats/merfolk/words';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { targetAt } from './navigate';
import type { Edit, Range } from './text';

export interface Fix {
  title: string;
  edit: Edit;
}

interface Fault extends Range {
  diagram: DiagramText;
  code: Finding['code'];
  message: string;
  hint: string;
  /** What the diagnostic marks. */
  written: string;
}

const replace = (start: number, end: number, text: string): Fix => ({
  title: `Change to ${text}`,
  edit: { start, end, text },
});

const insert = (title: string, at: number, text: string): Fix => ({
  title,
  edit: { start: at, end: at, text },
});

function didYouMean({ diagram, code, hint, written, start, end }: Fault): Fix | undefined {
  if (code === 'bad-icon') return undefined;
  const [, word, arrow] = /^Did you mean (?:"([^]*[^…])"|(\S+))\?$/.exec(hint) ?? [];
  if (arrow) return replace(start, end, arrow);
  if (!word) return undefined;
  if (code === 'unknown-face') return replace(start, end, `@${word}`);
  // The whole statement is marked, and its first word is the slip.
  if (code === 'syntax') return replace(start, start + written.search(/[^\w-]|$/), word);
  return replace(start, end, diagram.isMerfolk ? idText(word) : word);
}

/** A whole property or node is marked, so the name is sought in it. */
function nearestIcon({ code, message, hint, written, start }: Fault): Fix | undefined {
  const [, wrong] = /"(.+?)": /.exec(message) ?? [];
  const [, right] = /^Did you mean "(.+?)"/.exec(hint) ?? [];
  const at = code === 'bad-icon' && wrong && right ? written.lastIndexOf(wrong) : -1;
  return at < 0 ? undefined : replace(start + at, start + at + wrong.length, right);
}

function plainArrow({ code, written, start }: Fault): Fix | undefined {
  const arrow = code === 'typographic-arrow' ? /-*[—–][-—–]*>|[→⟶]/.exec(written) : null;
  return arrow ? replace(start + arrow.index, start + arrow.index + arrow[0].length, '-->') : undefined;
}

/** Before an arrow that the open bracket or quote has swallowed, or else at the end of the line. */
function close({ hint, written, start }: Fault): Fix | undefined {
  const isQuote = hint.startsWith('Close it before') && /^["']/.test(written);
  const closer = isQuote ? written[0] : /^Add (\S+) on this line/.exec(hint)?.[1];
  if (closer === undefined || closer === '|') return undefined;
  const [name] = written.split(/\s(?:<?(?:\*?--|-\.+-|==|\.\.)-*>|---\s|%%)/, 1);
  return insert(`Add ${closer}`, start + name.trimEnd().length, closer);
}

function addColon({ hint, written, start }: Fault): Fix | undefined {
  if (!hint.startsWith('Put a colon after it')) return undefined;
  return insert('Add a colon', start + written.search(/\W|$/), ':');
}

/** On a line of its own, above the statement that uses it. */
function declare({ diagram, code, written, start }: Fault): Fix | undefined {
  if (!diagram.isMerfolk || (code !== 'undeclared-node' && code !== 'unknown-container')) return undefined;
  const { document } = diagram;
  const isContainer = code === 'unknown-container';
  const id = isContainer
    ? written.replace(/^[<["'](.*)[>\]"']$/, '$1').trim()
    : targetAt(document, start)?.occurrence.name;
  if (id === undefined) return undefined;
  const at = diagram.toInner(start);
  let first = at;
  diagram.split(({ lexemes: [head] }) => (first = head.start <= at ? head.start : first));
  const place = diagram.toDocument({ start: first, end: first }).start;
  const lineEnd = document.lines.lineEnd(document.lines.lineAt(place));
  const declaration = `${idText(id)}[${isContainer ? 'Boundary' : 'Function'}: ${nameText(id)}]`;
  return insert(`Declare ${idText(id)}`, place, declaration + lineEnd + diagram.margin);
}

/** What a diagnostic's hint advises, as edits. The likeliest comes first. */
export function fixesFor(document: Document, diagnostic: Finding): Fix[] {
  const range = document.rangeOf(diagnostic);
  const diagram = document.diagramAt(range.start);
  if (!diagram) return [];
  const { code, message, hint = '' } = diagnostic;
  const fault = {
    ...range,
    diagram,
    code,
    message,
    hint,
    written: document.text.slice(range.start, range.end),
  };
  return [didYouMean, nearestIcon, plainArrow, close, addColon, declare].flatMap((fix) => fix(fault) ?? []);
}
