import type { Selector, Word } from '../../grammar/ast';
import type { Finding } from '../../grammar/diagnostic';
import { maybeQuoted } from '../../grammar/merfolk/scan';
import { splitImport } from '../document/imports/link';
import { idText, nameText, quoted } from '../formats/merfolk/words';
import { valuesOf } from '../model/queries/select';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { targetAt } from './navigate';
import { touches, type Edit, type Range } from './text';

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

const placeOf = (diagram: DiagramText, { span }: Word): Range =>
  diagram.toDocument(diagram.innerRangeOf(span));

/** All of `around X` or `#tag` is marked, and of `key=value` the value, though the key may be the slip. */
function inSelector(diagram: DiagramText, selector: Selector, word: string): Fix | undefined {
  const hasKey = (key: string): boolean =>
    [...diagram.model.nodes.values()].some((node) => valuesOf(node, key).length > 0);
  if (selector.kind === 'tag' && !hasKey('tags')) return undefined;
  const place = placeOf(
    diagram,
    selector.kind === 'property' && !hasKey(selector.key.text) ? selector.key : selector,
  );
  const text = selector.kind === 'flow' ? quoted(word) : idText(word);
  return replace(place.start, place.end, selector.kind === 'tag' ? `#${text}` : text);
}

function didYouMean(fault: Fault): Fix | undefined {
  const { diagram, code, hint, written, start, end } = fault;
  if (code === 'bad-icon') return undefined;
  const [, word, arrow] = /^Did you mean (?:"([^]*[^…])"|(\S+))\?$/.exec(hint) ?? [];
  if (arrow) return replace(start, end, arrow);
  if (!word) return undefined;
  if (code === 'unknown-face') return replace(start, end, `@${word}`);
  if (code === 'import')
    return replace(start, end, quoted(`${splitImport(maybeQuoted(written)).path}#${word}`));
  // The whole statement is marked, and its first word is the slip.
  if (code === 'syntax') return replace(start, start + written.search(/[^\w-]|$/), word);
  const selector = diagram.mentions.selectors.find((each) => touches(fault, placeOf(diagram, each).start));
  if (selector) return inSelector(diagram, selector, word);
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

/** On a line of its own, above the statement or the scenario that uses it. */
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
  diagram.split(
    ({ lexemes: [head], isAmongSteps }) => (first = head.start <= at && !isAmongSteps ? head.start : first),
  );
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
