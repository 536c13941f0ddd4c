// How ids and texts are spelt, so that Graphviz reads each as it was.

/** By name, with each value already spelt. */
export type Attributes = Map<string, string>;

const KEYWORD = /^(?:node|edge|graph|digraph|subgraph|strict)$/i;
const BARE = /^(?:[A-Za-z_]\w{0,999}|\d{1,20}(?:\.\d{1,20})?)$/;
/** Graphviz refuses a stretch of 16,384 bytes, and a character takes up to four. No piece ends inside an escape. */
const PIECE = /(?:\\[^]?|[^\\]){1,2000}/gu;
/**
 * What quotes cannot hold, but angle brackets can. Two backslashes stay two, and an odd one swallows the quote or the
 * line break after it. Graphviz 2.43 also drops a line break that has no plain character beside it.
 */
const UNQUOTABLE = /(\\(?=["\n\r]|$)(?<=(?<!\\)(?:\\\\)*\\)|(?<=^|["\\])\n(?=["\\]|$))/;
/** No UTF-8 file, or no string of C, holds these. */
const UNWRITABLE = /[\0\p{Cs}]/gu;
/** XML, which Graphviz reads labels as and writes pictures in, forbids these too. */
const UNDRAWABLE = /(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

export const writable = (id: string): string => id.replace(UNWRITABLE, '\ufffd');

export const drawable = (text: string): string => text.replace(/\r\n?/g, '\n').replace(UNDRAWABLE, '\ufffd');

/** An id, or a value that has no escapes: quoted only if it has to be. It must be `writable`. */
export function idText(id: string): string {
  if (BARE.test(id) && !KEYWORD.test(id)) return id;
  const pieces = id.match(PIECE) ?? [''];
  // Joining strings of both kinds works in Graphviz, but its grammar does not promise it.
  if (pieces.length === 1 && UNQUOTABLE.test(id) && !/[<>]/.test(id)) return `<${id}>`;
  const spelt = (part: string, at: number): string =>
    at % 2 === 1 ? `<${part}>` : `"${part.replaceAll('"', '\\"')}"`;
  return pieces.flatMap((piece) => piece.split(UNQUOTABLE).map(spelt)).join(' + ');
}

/** Graphviz would read `\N` as the node's id, in HTML too. */
export const withoutEscapes = (text: string): string => text.replaceAll('\\', '\\\\');

/** A label in one style. */
export const stringText = (text: string, lineEnd = '\\n'): string =>
  idText(
    withoutEscapes(drawable(text))
      .replace(/&(?=#|\w+;)/g, '&amp;')
      .replaceAll('\t', ' ')
      .replaceAll('\n', lineEnd),
  );

/** Graphviz takes a tooltip's backslashes off twice. */
export const tooltipText = (text: string): string => stringText(withoutEscapes(text));

/** The reader's tables list the name to write first. */
export const firstName = (names: string | undefined): string | undefined => names?.split(' ')[0];

export const attributesOf = (values: Record<string, string | false | undefined>): Attributes =>
  new Map(Object.entries(values).filter((entry): entry is [string, string] => !!entry[1]));

/** With a space before it, or nothing. */
export const listText = (attributes: Iterable<[string, string]>): string => {
  const pairs = Array.from(attributes, ([key, value]) => `${key}=${value}`);
  return pairs.length === 0 ? '' : ` [${pairs.join(', ')}]`;
};
